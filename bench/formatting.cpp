// Formatting a parsed file, with the check of its result, beside parsing it.

#include <fmt/format.h>
#include <holly/dwscript/style.h>
#include <holly/elm/style.h>
#include <holly/fmt/detail/parsed_text.h>
#include <holly/fmt/format.h>
#include <holly/gruel/style.h>

#include "bench.h"
#include "process.h"

namespace holly::bench {
namespace {

/// The text with no line indented and every space between two tokens doubled, so that all its whitespace is wrong.
std::string made_untidy(const Language& language, const std::string& text) {
  const Parse parsed = parse(language, text);
  std::string untidy;
  for (const SyntaxToken token : parsed.root().tokens()) {
    const std::size_t last_line_end = token.text().rfind('\n');
    if (token.kind() != CommonKind::Whitespace) {
      untidy += token.text();
    } else {
      untidy += last_line_end == std::string_view::npos ? "  " : token.text().substr(0, last_line_end + 1);
    }
  }
  return untidy;
}

Corpus made_untidy(Corpus corpus) {
  for (std::string& text : corpus.files) text = made_untidy(corpus.language, text);
  return corpus;
}

/// `format_one` is given a parse and its text, and gives whether it could format them.
template <class Format>
Row share_of_parse_speed(const Corpus& corpus, const std::string& title, double target, Format format_one) {
  std::vector<Parse> parses;
  parses.reserve(corpus.files.size());
  for (const std::string& text : corpus.files) parses.push_back(parse(corpus.language, text));
  const auto parse_all = [&] {
    for (const std::string& text : corpus.files) require(parse(corpus.language, text).ok(), "a file does not parse");
  };
  const auto format_all = [&] {
    for (std::size_t i = 0; i < parses.size(); ++i) {
      require(format_one(parses[i], corpus.files[i]), "a file could not be formatted");
    }
  };
  const auto [parsing, formatting] =
      alternate(21, [&] { return cpu_seconds_for(parse_all); }, [&] { return cpu_seconds_for(format_all); });
  return {title, fmt::format("{:.1f} MB/s", corpus.bytes() / formatting / 1e6),
          fmt::format("its parse {:.1f} MB/s", corpus.bytes() / parsing / 1e6), parsing / formatting, target};
}

void add_format_rows(Rows& rows, const Corpus& corpus, const Style& style, const std::string& title, double target) {
  const auto to_text = [&style](const Parse& parsed, const std::string& text) {
    return static_cast<bool>(fmt_detail::format_parsed_text(parsed, text, style, {}));
  };
  const auto to_tree = [&style](const Parse& parsed, const std::string& /*text*/) {
    return static_cast<bool>(format(parsed, style));
  };
  rows.push_back(share_of_parse_speed(corpus, "format " + title + " to text", target, to_text));
  rows.push_back(share_of_parse_speed(corpus, "format " + title + " to a tree", target, to_tree));
}

/// The code has a token every 2.6 bytes, which is twice as dense as real code.
Row peak_of_large_format() {
  std::string text;
  for (int i = 0; i < 200'000; ++i) {
    text += fmt::format("// note\nfunction F{}(a:Integer):Integer;begin Result:=G(a,[a,2])+1;end;\n", i);
  }
  const std::string path = scratch_folder("large") / "source";
  write_file(path, text);
  const double peak = run_holly_for_peak({"fmt", "--lang", "dwscript", "-"}, 0, path).peak_bytes;
  const auto size = static_cast<double>(text.size());
  return {fmt::format("peak memory of fmt on {:.0f} MB of untidy DWScript, a source byte", size / 1e6),
          fmt::format("{:.0f} MB", peak / 1e6),
          "",
          peak / size,
          20,
          true};
}

}  // namespace

Rows measure_formatting(const Inputs& inputs) {
  Rows rows;
  add_format_rows(rows, made_untidy(inputs.gruel), gruel::style(), "untidy Gruel", 0.33);
  add_format_rows(rows, made_untidy(inputs.dwscript), dwscript::style(), "untidy DWScript", 0.33);
  add_format_rows(rows, inputs.elm, elm::style(), "Elm as written", 0);
  rows.push_back(peak_of_large_format());
  return rows;
}

}  // namespace holly::bench
