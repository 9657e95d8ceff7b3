#pragma once

// The Markdown of doc comments. elm-format's dialect is older than CommonMark and differs from it in everyday text:
// where lists end, what is emphasis, and in taking any bracketed text for a link. So cmark cannot stand in for this.

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace holly::elm::rewrites {

/// How deep quotes and lists can nest, and likewise emphasis and links.
inline constexpr std::size_t max_markdown_nesting = 64;

/// The names on each `@docs` line.
using DocsLines = std::vector<std::vector<std::string>>;
/// Formats a block of code, or gives nothing where it is not Elm.
using ExampleFormatter = std::function<std::optional<std::string>(std::string_view code)>;

/// The doc comment `comment` as elm-format writes it. Nothing where it must stay as it is: it is past a limit, or the
/// result would end early. `docs` may be null.
std::optional<std::string> rewrite_doc_comment(std::string_view comment, const ExampleFormatter& format_example,
                                               DocsLines* docs);

/// Keeps the time linear in a comment's size. An opening mark sends a search ahead for its partner, so text with very
/// many that have none is given up on.
class Allowance {
 public:
  explicit Allowance(std::size_t text_size) : left_(text_size * searches_per_byte) {}

  void spend(std::size_t bytes) { left_ -= std::min(bytes, left_); }
  void give_up() { left_ = 0; }
  [[nodiscard]] bool is_spent() const { return left_ == 0; }

 private:
  static constexpr std::size_t searches_per_byte = 256;
  std::size_t left_;
};

// Blocks.

/// A line, or something that holds lines.
struct Block {
  enum class Type : std::uint8_t {
    Text,
    Blank,
    Heading,
    Rule,
    Document,
    Quote,
    Item,
    FencedCode,
    IndentedCode,
    Html,
    Reference,
  };

  Type type;
  /// A line without the marks of the blocks around it. For fenced code, what follows the opening fence.
  std::string_view text{};
  /// An item's bullet, or the `.` or `)` after its number.
  char marker = 0;
  /// A heading's number of `#`.
  std::uint8_t level = 0;
  /// How many blocks are inside this one. They follow it directly.
  std::uint32_t descendants = 0;
};

/// The `Document` and all that is in it. `text` has no tabs.
std::vector<Block> read_blocks(std::string_view text, Allowance& allowance);

// Spans. Each reader takes its construct from the start of `rest`, and leaves `rest` alone where there is none.

/// Appends the text of a paragraph or a heading to `out`, as elm-format spells it.
void write_spans(std::string_view text, std::string& out, Allowance& allowance);

struct LinkTarget {
  std::string url;
  std::string title;

  /// `url "title"`
  [[nodiscard]] std::string to_string() const { return title.empty() ? url : url + " \"" + title + '"'; }
};

/// A backslash and a punctuation mark.
bool at_escape(std::string_view text);
/// What stands between two equal runs of backticks.
std::optional<std::string_view> read_code_span(std::string_view& rest, Allowance& allowance);
/// `[label]`, without its brackets and backslashes.
std::optional<std::string> read_label(std::string_view& rest, Allowance& allowance);
/// The same after spaces and up to one line end.
std::optional<std::string> read_second_label(std::string_view& rest, Allowance& allowance);
/// `(url "title")`
std::optional<LinkTarget> read_inline_target(std::string_view& rest, Allowance& allowance);
/// `: url "title"`, which must be all of `text`.
std::optional<LinkTarget> read_reference_target(std::string_view text, Allowance& allowance);
/// Gives the name of an opening or closing tag.
std::optional<std::string_view> read_html_tag(std::string_view& rest, Allowance& allowance);

/// Whether an address that starts with `word:` is a link without any brackets.
bool is_url_scheme(std::string_view word);
/// Whether this tag starts a block of HTML.
bool is_block_tag(std::string_view name);

}  // namespace holly::elm::rewrites
