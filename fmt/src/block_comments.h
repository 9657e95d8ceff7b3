#pragma once

// A block comment of several lines moves as a whole, so that its lines keep their distances.

#include <holly/fmt/detail/document.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace holly::fmt_detail {

/// The least indentation among the lines of a comment after its first, blank ones aside.
std::uint32_t least_indentation(const Document& document, std::uint32_t comment);

/// Appends `columns` of whitespace, in which up to `tabs` tabs come first.
void append_indentation(std::string& text, std::uint32_t columns, std::uint32_t tabs, Indentation indent);

/// The comment with `line_end` at the end of each line. With a `shift`, its later lines move that far to the right and
/// are indented as its place is. Nothing where that would pass the limit on a text's size.
std::optional<std::string> respell_block_comment(const Document& document, std::uint32_t comment,
                                                 std::string_view line_end, std::optional<std::int64_t> shift);

}  // namespace holly::fmt_detail
