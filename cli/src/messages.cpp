#include "messages.h"

#include <fmt/format.h>
#include <holly/cst/line_index.h>
#include <holly/json/detail/write.h>

#include <vector>

#include "excerpt.h"
#include "terminal.h"

namespace holly::cli {
namespace {

constexpr std::size_t most_diagnostics = 100;
constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

struct Located : ShownPlace {
  const Diagnostic& diagnostic;
};

std::string heading(std::string_view subject, Severity severity, std::string_view message) {
  const std::string label = severity == Severity::Error ? paint(Stream::Err, Colour::Red, "error:")
                                                        : paint(Stream::Err, Colour::Yellow, "warning:");
  return fmt::format("{} {} {}\n", paint(Stream::Err, Colour::Bold, printable(subject) + ":"), label,
                     printable(message));
}

std::string hint_line(std::string_view hint) {
  return hint.empty() ? "" : fmt::format("  {} {}\n", paint(Stream::Err, Colour::Cyan, "hint:"), printable(hint));
}

/// Adds the first diagnostics by `render`, and says how many more there are. Warnings never crowd out an error.
template <class Render>
void add_some(Report& report, std::string_view path, std::string_view text, std::span<const Diagnostic> diagnostics,
              Render render) {
  if (diagnostics.empty()) return;
  const auto errors = static_cast<std::size_t>(std::ranges::count(diagnostics, Severity::Error, &Diagnostic::severity));
  if (errors > 0) report.raise(Status::Failure);
  std::size_t errors_left = std::min(errors, most_diagnostics);
  std::size_t warnings_left = most_diagnostics - errors_left;
  const LineIndex index(text);
  for (const Diagnostic& diagnostic : diagnostics) {
    std::size_t& left = diagnostic.severity == Severity::Error ? errors_left : warnings_left;
    if (left == 0) continue;
    --left;
    render(Located{place_of(diagnostic.range.start, text, index), diagnostic}, index);
  }
  if (diagnostics.size() > most_diagnostics) {
    report.err += fmt::format("{}: note: {} more not shown\n", printable(path), diagnostics.size() - most_diagnostics);
  }
}

std::string source_lines(const Located& located, std::string_view text) {
  const Excerpt excerpt = excerpt_of(text, located.line_range, located.diagnostic.range);
  const std::string gutter = fmt::format(" {:>4} |", located.line);
  const Colour colour = located.diagnostic.severity == Severity::Error ? Colour::Red : Colour::Yellow;
  return fmt::format("{} {}\n{} {}{}\n", paint(Stream::Err, Colour::Blue, gutter), excerpt.text,
                     paint(Stream::Err, Colour::Blue, std::string(gutter.size() - 1, ' ') + "|"),
                     std::string(excerpt.caret_column, ' '),
                     paint(Stream::Err, colour, "^" + std::string(excerpt.caret_width - 1, '~')));
}

}  // namespace

ShownPlace place_of(std::uint32_t offset, std::string_view text, const LineIndex& lines) {
  const LineColumn position = lines.position(offset);
  ShownPlace place{position.line + 1, position.column + 1, lines.line_range(position.line)};
  // No editor shows a byte-order mark or counts it as a column.
  if (position.line == 0 && text.starts_with(byte_order_mark)) {
    place.line_range.start = byte_order_mark.size();
    place.column = std::max(position.column, 1U);
  }
  return place;
}

void add_failure(Report& report, std::string_view subject, std::string_view message, std::string_view hint) {
  report.err += heading(subject, Severity::Error, message) + hint_line(hint);
  report.raise(Status::Failure);
}

void add_wrong_call(Report& report, std::string_view subject, std::string_view message, std::string_view hint) {
  add_failure(report, subject, message, hint);
  report.raise(Status::WrongCall);
}

void add_warning(Report& report, std::string_view subject, std::string_view message) {
  report.err += heading(subject, Severity::Warning, message);
}

void add_diagnostics(Report& report, std::string_view path, std::string_view text,
                     std::span<const Diagnostic> diagnostics) {
  add_some(report, path, text, diagnostics, [&](const Located& located, const LineIndex& index) {
    const Diagnostic& diagnostic = located.diagnostic;
    report.err +=
        heading(fmt::format("{}:{}:{}", path, located.line, located.column), diagnostic.severity, diagnostic.message);
    report.err += source_lines(located, text) + hint_line(diagnostic.hint);
    if (!diagnostic.note) return;
    const Diagnostic other_end{.range = diagnostic.note->range};
    const Located noted{place_of(other_end.range.start, text, index), other_end};
    report.err += fmt::format("{}:{}:{}: note: {}\n", printable(path), noted.line, noted.column,
                              printable(diagnostic.note->message));
    report.err += source_lines(noted, text);
  });
}

void add_json_diagnostics(Report& report, std::string_view path, std::string_view text,
                          std::span<const Diagnostic> diagnostics) {
  add_some(report, path, text, diagnostics, [&](const Located& located, const LineIndex& /*index*/) {
    report.out += R"({"file":)";
    json_detail::append_string(report.out, path);
    report.out += ',';
    json_detail::append_diagnostic(report.out, located.diagnostic);
    report.out += fmt::format(",\"line\":{},\"column\":{}}}\n", located.line, located.column);
  });
}

std::string alternatives(std::span<const std::string_view> words) {
  std::string text;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (i > 0) text += i + 1 == words.size() ? " or " : ", ";
    text += words[i];
  }
  return text;
}

std::string language_names(std::span<const LanguageSupport> languages) {
  std::vector<std::string_view> names;
  for (const LanguageSupport& support : languages) names.push_back(support.language->name);
  return alternatives(names);
}

}  // namespace holly::cli
