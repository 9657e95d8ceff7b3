#pragma once

// What fmt and refactor share: where a changed text goes.

#include "source.h"

namespace holly::cli {

enum class Destination : std::uint8_t { Files, Stdout, Diff };

/// Where the results for `inputs` go. A call that would print several files is wrong, and gives nothing.
std::optional<Destination> choose_destination(const Options& options, std::span<const Input> inputs, Report& report);

/// Adds the diff that `edits` make to `source`. One that is not empty gives status 1.
void add_diff(Report& report, const Source& source, std::span<const TextEdit> edits);

}  // namespace holly::cli
