// Reads Markdown line by line into blocks. A line first continues the containers that are open, outermost first, then
// opens new ones, and what is left of it goes into the innermost.

#include <holly/lexer/byte_set.h>

#include "markdown.h"
#include "text.h"

namespace holly::elm::rewrites {
namespace {

using Type = Block::Type;

/// Four spaces start code, so up to three mean nothing.
constexpr std::size_t idle_indent = 3;

/// A block that is still open.
struct Container {
  Block block;
  /// Where an item's marker or a fence stands in its line, from 0.
  std::size_t column = 0;
  /// From the start of an item's marker to its text.
  std::size_t padding = 0;
  std::string_view fence{};
  std::size_t index = 0;
  /// The type of the last block directly inside; `Document` while there is none.
  Type last = Type::Document;
};

bool is_all_spaces(std::string_view text) { return run_of(' ', text) == text.size(); }

// ***, - - -
bool is_rule(std::string_view text) {
  if (!text.starts_with('*') && !text.starts_with('-') && !text.starts_with('_')) return false;
  const char mark = text.front();
  const auto is_part = [mark](char byte) { return byte == mark || byte == ' '; };
  return std::ranges::all_of(text, is_part) && std::ranges::count(text, mark) >= 3;
}

/// The unread part of a line.
struct Line {
  std::string_view rest;
  std::size_t size = rest.size();

  [[nodiscard]] std::size_t column() const { return size - rest.size(); }

  bool skip_spaces_to(std::size_t wanted) {
    const std::size_t missing = wanted - std::min(wanted, column());
    return skip_spaces(rest, missing) == missing;
  }
};

// Each of the functions below may have read part of the line when it fails.

bool quote_mark(Line& line) {
  skip_spaces(line.rest, idle_indent);
  return eat(line.rest, '>') && (eat(line.rest, ' '), true);
}

bool continues_item(const Container& item, Line& line) {
  if (is_all_spaces(line.rest)) {
    skip_spaces(line.rest);
    return true;
  }
  if (!line.skip_spaces_to(item.column + 1)) return false;
  skip_spaces(line.rest, item.padding - 1);
  return true;
}

bool continues(const Container& container, Line& line) {
  switch (container.block.type) {
    case Type::Quote: return quote_mark(line);
    case Type::IndentedCode: return skip_spaces(line.rest, idle_indent + 1) > idle_indent;
    case Type::FencedCode: return line.skip_spaces_to(container.column);
    case Type::Html: return !is_all_spaces(line.rest);
    case Type::Item: return continues_item(container, line);
    default: return true;
  }
}

// - text, 12. text
std::optional<Container> list_item(Line& line) {
  constexpr std::size_t widest_number = 4;
  const std::size_t column = line.column();
  if (line.rest.empty() || is_rule(line.rest)) return std::nullopt;
  std::string_view number;
  if (bytes::digit.contains(line.rest.front())) number = take(line.rest, line.rest.find_first_not_of("0123456789"));
  const std::string_view markers = number.empty() ? "+*-" : ".)";
  if (line.rest.empty() || markers.find(line.rest.front()) == std::string_view::npos) return std::nullopt;
  const char marker = take(line.rest, 1).front();
  while (number.size() > 1 && eat(number, '0')) {
  }

  // Of the spaces before code, only the first belongs to the marker.
  const bool is_empty = is_all_spaces(line.rest);
  const bool holds_code = !is_empty && run_of(' ', line.rest) > idle_indent + 1;
  const std::size_t spaces = skip_spaces(line.rest, holds_code ? 1 : line.rest.size());
  if (spaces == 0 && !is_empty) return std::nullopt;
  const std::size_t padding = std::min(number.size(), widest_number) + 1 + (is_empty ? 1 : spaces);
  return Container{{.type = Type::Item, .marker = marker}, column, padding};
}

std::optional<Container> quote_or_item(Line& line) {
  return quote_mark(line) ? Container{{Type::Quote}} : list_item(line);
}

// ```elm
std::optional<Container> opening_fence(Line& line) {
  if (!line.rest.starts_with("```") && !line.rest.starts_with("~~~")) return std::nullopt;
  const std::size_t column = line.column();
  const std::size_t size = run_of(line.rest.front(), line.rest);
  if (line.rest.find_first_of("`~", size) != std::string_view::npos) return std::nullopt;
  const std::string_view fence = take(line.rest, size);
  skip_spaces(line.rest);
  return Container{.block = {Type::FencedCode, line.rest}, .column = column, .fence = fence};
}

// ## Title ##
std::optional<Block> marked_heading(std::string_view text) {
  constexpr std::size_t deepest = 6;
  const std::size_t level = take(text, run_of('#', text)).size();
  if (level == 0 || level > deepest || (!text.empty() && text.front() != ' ')) return std::nullopt;
  const std::size_t end = text.find_last_not_of(" #") + 1;
  const bool ends_in_escape = end > 0 && text[end - 1] == '\\' && text.substr(end).starts_with('#');
  const std::string_view title = trim(text.substr(0, end + (ends_in_escape ? 1 : 0)));
  return Block{.type = Type::Heading, .text = title, .level = static_cast<std::uint8_t>(level)};
}

/// The level of the heading that `===` or `---` makes of the line above, or 0.
std::uint8_t underline_level(std::string_view text) {
  skip_spaces(text, idle_indent);
  if (!text.starts_with('=') && !text.starts_with('-')) return 0;
  if (!is_all_spaces(text.substr(run_of(text.front(), text)))) return 0;
  return text.front() == '=' ? 1 : 2;
}

Block text_or_blank(std::string_view text) {
  const bool is_blank = std::ranges::all_of(text, [](char byte) { return bytes::whitespace.contains(byte); });
  return {is_blank ? Type::Blank : Type::Text, text};
}

Block leaf(std::string_view text) {
  skip_spaces(text, idle_indent);
  if (const std::optional<Block> heading = marked_heading(text)) return *heading;
  return is_rule(text) ? Block{Type::Rule} : text_or_blank(text);
}

class BlockReader {
 public:
  explicit BlockReader(Allowance& allowance) : allowance_(allowance) {}

  std::vector<Block> read(std::string_view text) {
    constexpr std::size_t usual_bytes_per_block = 16;
    blocks_.reserve(text.size() / usual_bytes_per_block + 4);
    open({{Type::Document}});
    while (!text.empty() && !allowance_.is_spent()) read_line({take_until(text, '\n')});
    while (!open_.empty()) close();
    return std::move(blocks_);
  }

 private:
  void read_line(Line line) {
    std::size_t continued = 0;
    for (Line ahead = line; continued < open_.size() && continues(open_[continued], ahead); line = ahead) ++continued;
    const Container& innermost = open_.back();
    const Type type = innermost.block.type;
    const bool continues_all = continued == open_.size();

    if (type == Type::FencedCode && line.rest.starts_with(innermost.fence)) {
      close();
    } else if (type == Type::FencedCode || (continues_all && (type == Type::Html || type == Type::IndentedCode))) {
      add({Type::Text, line.rest});
    } else if (type == Type::Reference) {
      // It holds one line, and ends without ending anything around it.
      const bool follows_text = continues_all && !starts_reference(line.rest);
      close();
      start_blocks(line, open_.size(), follows_text);
    } else {
      start_blocks(line, continued, continues_all && innermost.last == Type::Text);
    }
  }

  /// Adds a line that is not verbatim, and which is inside the first `kept` of the open containers.
  void start_blocks(Line line, std::size_t kept, bool follows_text) {
    bool has_opened = false;
    for (Line ahead = line; const std::optional<Container> container = quote_or_item(ahead); line = ahead) {
      close_down_to(kept++);
      open(*container);
      has_opened = true;
      if (allowance_.is_spent()) return;
    }
    if (const std::optional<Container> container = verbatim_container(line, follows_text)) {
      close_down_to(kept);
      open(*container);
      if (container->block.type != Type::FencedCode) add(text_or_blank(line.rest));
    } else if (const std::uint8_t level = follows_text ? underline_level(line.rest) : 0) {
      if (open_.back().last != Type::Text) add({Type::Text});
      open_.back().last = blocks_.back().type = Type::Heading;
      blocks_.back().level = level;
    } else {
      // Text goes on from the text above even without the marks of its containers.
      const Block block = leaf(line.rest);
      const bool is_lazy = !has_opened && block.type == Type::Text && open_.back().last == Type::Text &&
                           open_.back().block.type != Type::IndentedCode;
      if (!is_lazy) close_down_to(kept);
      add(block);
    }
  }

  bool starts_reference(std::string_view text) {
    skip_spaces(text, idle_indent);
    return text.starts_with('[') && read_label(text, allowance_) && text.starts_with(':');
  }

  bool starts_html(std::string_view text) {
    if (text.starts_with("<!--") || text.starts_with("-->")) return true;
    const std::optional<std::string_view> name = text.starts_with('<') ? read_html_tag(text, allowance_) : std::nullopt;
    return name && is_block_tag(*name);
  }

  /// Reads nothing where there is none. Only a fence can interrupt text.
  std::optional<Container> verbatim_container(Line& line, bool follows_text) {
    Line ahead = line;
    skip_spaces(ahead.rest, idle_indent);
    std::optional<Container> found = opening_fence(ahead);
    if (found || follows_text || is_all_spaces(ahead.rest)) return found;
    if (eat(ahead.rest, ' ')) {
      found = Container{{Type::IndentedCode}};
    } else if (starts_html(ahead.rest)) {
      found = Container{{Type::Html}};
    } else if (starts_reference(ahead.rest)) {
      found = Container{{Type::Reference}};
    }
    if (found) line = ahead;
    return found;
  }

  void open(Container container) {
    // The document and the innermost block, such as code, do not count.
    const bool nests = container.block.type == Type::Quote || container.block.type == Type::Item;
    if (nests && open_.size() > max_markdown_nesting) allowance_.give_up();
    container.index = blocks_.size();
    blocks_.push_back(container.block);
    open_.push_back(container);
  }

  /// A second blank line ends an item.
  void add(const Block& block) {
    while (block.type == Type::Blank && open_.back().block.type == Type::Item && open_.back().last == Type::Blank)
      close();
    blocks_.push_back(block);
    open_.back().last = block.type;
  }

  void close_down_to(std::size_t kept) {
    while (open_.size() > kept) close();
  }

  /// The blank line that ends an item goes to the block around it, unless it is all that the item has.
  void close() {
    const Container closed = open_.back();
    open_.pop_back();
    const bool ends_blank = closed.block.type == Type::Item && closed.last == Type::Blank;
    const bool is_empty = ends_blank && blocks_.size() == closed.index + 2;
    const std::size_t end = blocks_.size() - (ends_blank ? 1 : 0);
    if (is_empty) blocks_.pop_back();
    blocks_[closed.index].descendants = static_cast<std::uint32_t>(end - closed.index - 1);
    if (!open_.empty()) open_.back().last = ends_blank && !is_empty ? Type::Blank : closed.block.type;
  }

  Allowance& allowance_;
  std::vector<Block> blocks_;
  std::vector<Container> open_;
};

}  // namespace

std::vector<Block> read_blocks(std::string_view text, Allowance& allowance) {
  return BlockReader(allowance).read(text);
}

}  // namespace holly::elm::rewrites
