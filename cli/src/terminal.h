#pragma once

#include <string>
#include <string_view>

#include "system.h"

namespace holly::cli {

enum class Colour : std::uint8_t { Bold, Red, Green, Yellow, Blue, Cyan };

/// `text` in `colour`, where `stream` is a terminal and `NO_COLOR` is not set.
std::string paint(Stream stream, Colour colour, std::string_view text);

/// `text` with control characters and invalid bytes as escapes, so that it cannot drive a terminal.
std::string printable(std::string_view text);
/// The same for a line of source. A tab becomes four spaces, since its width on the screen is not known.
std::string printable_line(std::string_view line);

}  // namespace holly::cli
