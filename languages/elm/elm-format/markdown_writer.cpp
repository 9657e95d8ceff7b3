// Writes the blocks of a doc comment as elm-format does.

#include <holly/cst/utf8.h>

#include <span>

#include "markdown.h"
#include "text.h"

namespace holly::elm::rewrites {
namespace {

constexpr std::string_view docs_marker = "@docs";
constexpr std::string_view code_indent = "    ";

/// The blocks directly inside a container that are still to be written.
class Siblings {
 public:
  explicit Siblings(const Block& container) : blocks_(&container + 1, container.descendants) {}

  [[nodiscard]] bool empty() const { return blocks_.empty(); }
  [[nodiscard]] const Block& next() const { return blocks_.front(); }
  [[nodiscard]] bool at(Block::Type type) const { return !empty() && next().type == type; }

  const Block& take() {
    const Block& taken = next();
    blocks_ = blocks_.subspan(1 + taken.descendants);
    return taken;
  }
  bool eat(Block::Type type) { return at(type) && (take(), true); }

 private:
  std::span<const Block> blocks_;
};

/// What a run of blocks becomes, as far as the blank lines around it go.
enum class Part : std::uint8_t { None, Paragraph, List, Other };

struct Parts {
  Part first = Part::None;
  Part last = Part::None;
  std::size_t count = 0;
};

/// Appends each line of `text` after a prefix, which is `first` for the first line.
void append_prefixed(std::string& out, std::string_view text, std::string_view first, std::string_view later) {
  for (std::string_view prefix = first; !text.empty(); prefix = later) {
    out.append(prefix).append(take_until(text, '\n')) += '\n';
  }
}

/// Appends the lines of a verbatim block, each with its line end.
void append_lines(std::string& out, const Block& container) {
  for (Siblings lines(container); !lines.empty(); out += '\n') {
    const Block& line = lines.take();
    if (line.type == Block::Type::Text) out += line.text;
  }
}

bool holds_blank_line(const Block& item) {
  Siblings blocks(item);
  while (!blocks.empty() && !blocks.at(Block::Type::Blank)) blocks.take();
  return !blocks.empty();
}

class BlockWriter {
 public:
  BlockWriter(const ExampleFormatter& format_example, Allowance& allowance)
      : format_example_(format_example), allowance_(allowance) {}

  /// Writes what is in `container`, with a blank line between parts. `docs` may be null.
  Parts write(const Block& container, std::string& out, DocsLines* docs) {
    Parts parts;
    std::size_t last_gap = 0;
    for (Siblings blocks(container); !blocks.empty();) {
      if (blocks.eat(Block::Type::Blank)) continue;
      last_gap = out.size();
      if (parts.count++ != 0) out += '\n';
      const bool is_docs = blocks.at(Block::Type::Text) && blocks.next().text.starts_with(docs_marker);
      parts.last = is_docs ? docs_lines(blocks, out, docs) : part(blocks, out, parts.last);
      if (parts.count == 1) parts.first = parts.last;
    }
    const bool is_outline = parts.count == 2 && parts.first == Part::Paragraph && parts.last == Part::List;
    if (is_outline && container.type == Block::Type::Item) out.erase(last_gap, 1);
    return parts;
  }

 private:
  Part part(Siblings& blocks, std::string& out, Part above) {
    switch (blocks.next().type) {
      case Block::Type::Text: paragraph(blocks, out); return Part::Paragraph;
      case Block::Type::Item: list(blocks, out); return Part::List;
      case Block::Type::Heading: heading(blocks.take(), out); break;
      case Block::Type::Quote: nested(blocks.take(), out, "> ", "> "); break;
      case Block::Type::FencedCode: fenced_code(blocks.take(), out, above); break;
      case Block::Type::IndentedCode: indented_code(blocks, out, above); break;
      case Block::Type::Html: append_lines(out, blocks.take()); break;
      case Block::Type::Reference: references(blocks, out); break;
      default: blocks.take(), out += "---\n";
    }
    return Part::Other;
  }

  void paragraph(Siblings& blocks, std::string& out) {
    joined_.clear();
    do {
      joined_.append(trim_start(blocks.take().text)) += '\n';
    } while (blocks.at(Block::Type::Text) && !blocks.next().text.starts_with(docs_marker));
    write_spans(trim_end(joined_), out, allowance_);
    out += '\n';
  }

  // @docs map, filter
  // The lines under it list names too, with or without the marker.
  static Part docs_lines(Siblings& blocks, std::string& out, DocsLines* docs) {
    const std::size_t start = out.size();
    while (blocks.at(Block::Type::Text)) {
      std::string_view line = blocks.take().text;
      eat(line, docs_marker);
      std::vector<std::string> names;
      while (!line.empty()) {
        if (const std::string_view name = trim(take_until(line, ',')); !name.empty()) names.emplace_back(name);
      }
      if (names.empty()) continue;
      std::string written(docs_marker);
      for (const std::string& name : names) written.append(&name == names.data() ? " " : ", ").append(name);
      if (written.find('(') != std::string::npos) erase_all(written, "(..)");
      out.append(written) += '\n';
      if (docs != nullptr) docs->push_back(std::move(names));
    }
    if (out.size() == start) out += '\n';
    return Part::Other;
  }

  void heading(const Block& block, std::string& out) {
    out.append("\n").append(block.level, '#') += ' ';
    write_spans(block.text, out, allowance_);
    out += '\n';
  }

  void nested(const Block& container, std::string& out, std::string_view first, std::string_view later) {
    std::string inside;
    write(container, inside, nullptr);
    append_prefixed(out, inside, first, later);
  }

  /// A list goes on over one blank line, while the marker stays the same. One blank line anywhere spaces all its items.
  void list(Siblings& blocks, std::string& out) {
    const char marker = blocks.next().marker;
    std::vector<const Block*> items;
    bool is_spaced = false;
    for (Siblings ahead = blocks;; blocks = ahead) {
      const bool after_blank = ahead.eat(Block::Type::Blank);
      if (!ahead.at(Block::Type::Item) || ahead.next().marker != marker) break;
      items.push_back(&ahead.take());
      is_spaced = is_spaced || after_blank || holds_blank_line(*items.back());
    }
    for (std::size_t i = 0; i < items.size(); ++i) {
      if (is_spaced && i > 0) out += '\n';
      std::string prefix = marker == '.' || marker == ')' ? std::to_string(i + 1) + ". " : "  - ";
      prefix.resize(std::max(prefix.size(), code_indent.size()), ' ');
      nested(*items[i], out, prefix, code_indent);
    }
  }

  void fenced_code(const Block& block, std::string& out, Part above) {
    std::string text;
    append_lines(text, block);
    if (!text.empty()) text.pop_back();
    code(std::move(text), block.text.substr(0, block.text.find(' ')), out, above);
  }

  void indented_code(Siblings& blocks, std::string& out, Part above) {
    std::string text;
    while (blocks.at(Block::Type::IndentedCode) || blocks.at(Block::Type::Blank)) {
      const Block& block = blocks.take();
      block.type == Block::Type::Blank ? text.push_back('\n') : append_lines(text, block);
    }
    const std::size_t last = text.find_last_not_of(" \n");
    text.resize(last == std::string::npos ? 0 : text.find('\n', last));
    code(std::move(text), "", out, above);
  }

  /// Elm is indented, except under a list, whose last item would take it in.
  void code(std::string text, std::string_view language, std::string& out, Part above) {
    const bool is_elm = language.empty() || language == "elm";
    if (std::optional<std::string> formatted = is_elm ? format_example_(text) : std::nullopt) {
      text = *std::move(formatted);
    } else if (!text.empty() && !text.ends_with('\n')) {
      text += '\n';
    }
    if (is_elm && above != Part::List) return append_prefixed(out, text, code_indent, code_indent);
    out.append("```").append(language).append("\n").append(text).append("```\n");
  }

  // [label]: url "title"
  void references(Siblings& blocks, std::string& out) {
    while (blocks.at(Block::Type::Reference)) {
      const std::string_view written = trim(Siblings(blocks.take()).next().text);
      std::string_view line = written;
      const std::optional<std::string> label = read_label(line, allowance_);
      const std::optional<LinkTarget> target = read_reference_target(line, allowance_);
      // elm-format deletes a line that only starts like a reference.
      out.append(label && target ? '[' + *label + "]: " + target->to_string() : std::string(written)) += '\n';
    }
  }

  const ExampleFormatter& format_example_;
  Allowance& allowance_;
  /// The lines of the paragraph that is being written.
  std::string joined_;
};

std::string without_tabs(std::string_view text) {
  std::string expanded;
  std::uint32_t column = 0;
  while (true) {
    const std::string_view piece = take(text, text.find('\t'));
    expanded += piece;
    if (!eat(text, '\t')) return expanded;
    column = column_after(column, piece);
    const std::size_t spaces = code_indent.size() - column % code_indent.size();
    expanded.append(spaces, ' ');
    column += static_cast<std::uint32_t>(spaces);
  }
}

/// A lone paragraph sits tight between the comment's marks. Anything else has a blank line after it, and one before it
/// unless it starts with a paragraph.
std::string enclosed(std::string_view content, const Parts& parts) {
  if (parts.count == 0) return "{-| -}";
  const bool looks_like_docs = content.starts_with(docs_marker) && alphanumeric_size(content.substr(5)) == 0;
  const bool starts_apart = parts.first != Part::Paragraph || looks_like_docs;
  std::string comment = starts_apart ? "{-|\n\n" : "{-| ";
  comment.reserve(content.size() + 16);
  while (!content.empty()) comment.append(trim_end(take_until(content, '\n'))) += '\n';
  comment += starts_apart || parts.count > 1 ? "\n-}" : "-}";
  return comment;
}

}  // namespace

std::optional<std::string> rewrite_doc_comment(std::string_view comment, const ExampleFormatter& format_example,
                                               DocsLines* docs) {
  std::string_view text = comment.substr(3, comment.size() - std::string_view("{-|-}").size());
  skip_spaces(text);
  text = text.substr(0, text.find_last_not_of(' ') + 1);
  std::string expanded;
  if (text.find('\t') != std::string_view::npos) text = expanded = without_tabs(text);

  Allowance allowance(comment.size());
  const std::vector<Block> blocks = read_blocks(text, allowance);
  if (allowance.is_spent()) return std::nullopt;
  std::string content;
  content.reserve(comment.size() + 16);
  const Parts parts = BlockWriter(format_example, allowance).write(blocks.front(), content, docs);
  std::string rewritten = enclosed(content, parts);
  const bool is_whole = rewritten == comment || block_comment_size(rewritten) == rewritten.size();
  return is_whole && !allowance.is_spent() ? std::optional(std::move(rewritten)) : std::nullopt;
}

}  // namespace holly::elm::rewrites
