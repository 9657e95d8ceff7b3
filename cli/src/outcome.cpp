#include "outcome.h"

#include <holly/fmt/diff.h>
#include <holly/lexer/decode.h>

#include "messages.h"
#include "terminal.h"

namespace holly::cli {
namespace {

/// `patch` refuses absolute paths, `..` and links, so a file goes by its plainest name.
std::string name_in_diff(const Input& input) {
  if (input.is_stdin) return input.path;
  return path_from_here(input.path).value_or(input.is_link ? real_path(input.path) : input.path);
}

/// Whether a link under the working directory leads out of it. `patch` has no name for such a file.
bool is_out_of_reach(const Input& input) {
  return input.is_link && !path_from_here(input.path) && path_from_here(std::string(directory_of(input.path)));
}

/// `patch` works on bytes, so the diff of a UTF-16 file has to be one of its bytes.
std::string utf16_diff(std::string_view path, const Source& source, std::span<const TextEdit> edits) {
  std::string bytes;
  std::uint32_t encoded = 0;
  const auto encode_up_to = [&](std::uint32_t offset) {
    bytes += encode(source.text.substr(encoded, offset - encoded), source.encoding);
    encoded = offset;
    return static_cast<std::uint32_t>(bytes.size());
  };
  std::vector<TextEdit> byte_edits;
  for (const TextEdit& edit : edits) {
    const std::uint32_t start = encode_up_to(edit.range.start);
    byte_edits.push_back({{start, encode_up_to(edit.range.end)}, encode(edit.text, source.encoding)});
  }
  encode_up_to(static_cast<std::uint32_t>(source.text.size()));
  return unified_diff(path, bytes, byte_edits);
}

std::string paint_diff_line(std::string_view line, bool is_header) {
  std::string shown = printable_line(line);
  if (is_header) return paint(Stream::Out, Colour::Bold, shown);
  if (line.starts_with('@')) return paint(Stream::Out, Colour::Cyan, shown);
  if (line.starts_with('-')) return paint(Stream::Out, Colour::Red, shown);
  if (line.starts_with('+')) return paint(Stream::Out, Colour::Green, shown);
  return shown;
}

/// A diff for a person to read rather than for `patch`.
std::string for_terminal(std::string_view diff) {
  constexpr std::size_t header_lines = 2;
  std::string shown;
  for (std::size_t index = 0; !diff.empty(); ++index) {
    std::string_view line = diff.substr(0, diff.find('\n'));
    diff.remove_prefix(line.size() + 1);
    if (line.ends_with('\r')) line.remove_suffix(1);
    shown.append(paint_diff_line(line, index < header_lines)).append("\n");
  }
  return shown;
}

}  // namespace

std::optional<Destination> choose_destination(const Options& options, std::span<const Input> inputs, Report& report) {
  if (options.check) return Destination::Diff;
  if (!options.emit_stdout && std::ranges::none_of(inputs, &Input::is_stdin)) return Destination::Files;
  if (inputs.size() <= 1) return Destination::Stdout;
  add_wrong_call(report, options.program, "`-` and `--emit stdout` take one file only",
                 "leave them out to change the files in place, or pass --check");
  return std::nullopt;
}

void add_diff(Report& report, const Source& source, std::span<const TextEdit> edits) {
  if (edits.empty()) return;
  const std::string path = name_in_diff(*source.input);
  if (is_terminal(Stream::Out)) {
    report.out = for_terminal(unified_diff(path, source.text, edits));
  } else if (is_out_of_reach(*source.input)) {
    // One name that it refuses would fail the whole patch.
    add_failure(report, source.path(), "the file would change, but is left out of the diff",
                "it links to " + path + ", and `patch` only touches files under the working directory");
  } else {
    const bool is_utf8 = source.encoding == Encoding::Utf8;
    report.out = is_utf8 ? unified_diff(path, source.text, edits) : utf16_diff(path, source, edits);
  }
  if (!report.out.empty()) report.raise(Status::Failure);
}

}  // namespace holly::cli
