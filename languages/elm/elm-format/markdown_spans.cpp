// Emphasis, code, links and escapes within a paragraph, which are written out as they are read.

#include <holly/lexer/byte_set.h>

#include "markdown.h"
#include "text.h"

namespace holly::elm::rewrites {
namespace {

constexpr ByteSet alphanumeric_bytes = bytes::letter | bytes::digit;

/// The bytes that can start anything but plain text. A colon may end the scheme of an address.
constexpr ByteSet span_marks = bytes::whitespace | ByteSet("*_`[!<\\:");

/// Whether a backslash goes before each character that Markdown would read as a mark.
enum class Escapes : bool { Without, With };

/// The size of the address that `text` starts with, after its scheme. It takes only those `)` that it opened.
std::size_t address_size(std::string_view text) {
  std::size_t size = 0;
  for (std::size_t depth = 0; size < text.size() && blank_size(text.substr(size)) == 0; ++size) {
    if (text[size] == '(') ++depth;
    if (text[size] == ')' && depth-- == 0) break;
  }
  return size;
}

// scheme:anything
bool is_absolute(std::string_view url) {
  static constexpr ByteSet scheme_bytes = alphanumeric_bytes | ByteSet("+.-");
  const std::string_view scheme = url.substr(0, url.find(':'));
  return scheme.size() >= 2 && scheme.size() < url.size() && bytes::letter.contains(scheme.front()) &&
         std::ranges::all_of(scheme, [](char byte) { return scheme_bytes.contains(byte); });
}

class SpanWriter {
 public:
  SpanWriter(std::string_view text, std::string& out, Allowance& allowance, Escapes escapes, std::size_t depth)
      : text_(text), rest_(text), out_(out), allowance_(allowance), escapes_(escapes), depth_(depth) {}

  void write_all() { write_up_to({}); }

 private:
  /// Stops at `closer`, if that is not empty, or at the end.
  void write_up_to(std::string_view closer) {
    if (++depth_ > max_markdown_nesting + 1) allowance_.give_up();
    while (!rest_.empty() && (closer.empty() || !rest_.starts_with(closer))) {
      if (allowance_.is_spent()) {
        rest_ = {};
      } else if (!write_marked_span()) {
        write_plain_text();
      }
    }
    --depth_;
  }

  bool write_marked_span() {
    switch (rest_.front()) {
      case '*': return emphasis();
      case '_':
        return alphanumeric_size(last_character(text_.substr(0, text_.size() - rest_.size()))) == 0 && emphasis();
      case '`': return code();
      case '[': return link(false);
      case '!': return eat(rest_, '!') && (out_ += '!', link(true), true);
      case '<': return html() || bracketed_address();
      case '\\': return escape();
      default: return whitespace();
    }
  }

  /// Takes at least one byte. Single spaces between words pass as they are, so most lines are copied whole.
  void write_plain_text() {
    if (span_marks.contains(rest_.front())) return write_literally(take(rest_, 1));
    const auto is_lone_space = [this](std::size_t at) {
      return rest_[at] == ' ' && at + 1 < rest_.size() && !bytes::whitespace.contains(rest_[at + 1]);
    };
    std::size_t size = 1;
    while (size < rest_.size() && (!span_marks.contains(rest_[size]) || is_lone_space(size))) ++size;
    std::size_t word = size;
    if (rest_.substr(size).starts_with(':') && address_size(rest_.substr(size + 1, 4)) != 0) {
      while (word > 0 && alphanumeric_bytes.contains(rest_[word - 1])) --word;
    }
    const bool ends_in_scheme = word < size && is_url_scheme(rest_.substr(word, size - word));
    out_ += take(rest_, ends_in_scheme ? word : size);
    if (ends_in_scheme) bare_address(size - word + 1);
  }

  void write_literally(std::string_view text) {
    static constexpr ByteSet marks("\\`_*");
    for (const char byte : text) {
      if (escapes_ == Escapes::With && marks.contains(byte)) out_ += '\\';
      out_ += byte;
    }
  }

  bool whitespace() {
    const std::string_view run = take(rest_, run_of(bytes::whitespace, rest_));
    if (!run.empty()) out_ += run.find('\n') == std::string_view::npos ? ' ' : '\n';
    return !run.empty();
  }

  // \* and a backslash that ends a line
  bool escape() {
    if (!at_escape(rest_) && !rest_.starts_with("\\\n")) return false;
    write_literally(take(rest_, 2).substr(1));
    return true;
  }

  // `code`, or `` a ` b ``
  bool code() {
    const std::optional<std::string_view> inside = read_code_span(rest_, allowance_);
    if (!inside) return false;
    std::size_t longest_run = 0;
    for (std::string_view unread = *inside; !unread.empty(); take(unread, unread.find('`'))) {
      longest_run = std::max(longest_run, take(unread, run_of('`', unread)).size());
    }
    const std::string_view padding = longest_run == 0 ? "" : " ";
    out_.append(longest_run + 1, '`').append(padding).append(trim(*inside)).append(padding);
    out_.append(longest_run + 1, '`');
    return true;
  }

  // Emphasis. Each function is given where its content starts in the output, and puts the opening mark there once it
  // knows whether there is a closing one.

  bool emphasis() {
    const std::string_view marks = take(rest_, run_of(rest_.front(), rest_));
    if (marks.size() > 3 || (!rest_.empty() && bytes::whitespace.contains(rest_.front()))) {
      write_literally(marks);
    } else if (marks.size() == 3) {
      finish_both(marks, out_.size());
    } else if (marks.size() == 2) {
      finish_strong(marks, out_.size());
    } else {
      finish_emphasis(marks, out_.size());
    }
    return true;
  }

  // *a **b** c*
  void finish_emphasis(std::string_view mark, std::size_t start) {
    write_up_to(mark);
    while (run_of(mark.front(), rest_.substr(0, 3)) == 2) {
      ++depth_;
      finish_strong(take(rest_, 2), out_.size());
      --depth_;
      write_up_to(mark);
    }
    eat(rest_, mark) ? enclose(start, "_") : leave_open(start, mark);
  }

  // **a**
  void finish_strong(std::string_view marks, std::size_t start) {
    write_up_to(marks);
    eat(rest_, marks) ? enclose(start, "**") : leave_open(start, marks);
  }

  // ***a** b* or ***a* b**
  void finish_both(std::string_view marks, std::size_t start) {
    const std::string_view one = marks.substr(2);
    const std::string_view two = marks.substr(1);
    write_up_to(one);
    if (eat(rest_, two)) {
      enclose(start, "**");
      finish_emphasis(one, start);
    } else if (eat(rest_, one)) {
      enclose(start, "_");
      finish_strong(two, start);
    } else {
      leave_open(start, marks);
    }
  }

  void enclose(std::size_t start, std::string_view marks) {
    if (start < out_.size()) out_.insert(start, marks).append(marks);
  }

  void leave_open(std::size_t start, std::string_view marks) {
    const std::string content = out_.substr(start);
    out_.resize(start);
    write_literally(marks);
    out_ += content;
  }

  // Links.

  std::string label_text(std::string_view label, Escapes escapes) {
    std::string text;
    SpanWriter(label, text, allowance_, escapes, depth_).write_all();
    return text;
  }

  // [label](url), [label][reference] or [label]
  bool link(bool is_image) {
    const std::optional<std::string> label = read_label(rest_, allowance_);
    if (!label) return false;
    const std::string text = label_text(*label, escapes_);
    if (const std::optional<LinkTarget> target = read_inline_target(rest_, allowance_)) {
      if (!is_image && target->title.empty() && is_absolute(target->url) &&
          label_text(*label, Escapes::Without) == target->url) {
        write_address(target->url);
      } else {
        out_ += '[' + text + "](" + target->to_string() + ')';
      }
      return true;
    }
    const std::string reference = read_second_label(rest_, allowance_).value_or(*label);
    out_ += '[' + text + ']';
    if (!reference.empty() && reference != text) out_ += '[' + reference + ']';
    return true;
  }

  void write_address(std::string_view url) {
    escapes_ == Escapes::With ? out_.append("<").append(url).append(">") : out_.append(url);
  }

  // https://elm-lang.org, without the mark that ends its sentence
  void bare_address(std::size_t scheme_size) {
    static constexpr ByteSet sentence_marks(".;?!:,");
    const std::string_view url = take(rest_, scheme_size + address_size(rest_.substr(scheme_size)));
    const std::size_t size = url.size() - (sentence_marks.contains(url.back()) ? 1 : 0);
    write_address(url.substr(0, size));
    out_ += url.substr(size);
  }

  // <https://elm-lang.org> or <name@example.com>
  bool bracketed_address() {
    const std::size_t split = std::min(rest_.find_first_of(":@"), rest_.size());
    const std::size_t end = std::min(rest_.find_first_of("> ", split), rest_.size());
    allowance_.spend(end);
    if (split == 1 || !rest_.substr(end).starts_with('>')) return false;
    const std::string_view address = rest_.substr(1, end - 1);
    if (rest_[split] == '@') {
      out_ += '[';
      write_literally(address);
      out_.append("](mailto:").append(address).append(")");
    } else if (is_url_scheme(address.substr(0, split - 1))) {
      write_address(address);
    } else {
      return false;
    }
    take(rest_, end + 1);
    return true;
  }

  // <br/> or <!-- comment -->
  bool html() {
    const std::string_view here = rest_;
    if (!read_html_tag(rest_, allowance_) && here.starts_with("<!--")) {
      const std::size_t end = here.find("-->", 4);
      allowance_.spend(std::min(end, here.size()));
      if (end != std::string_view::npos) take(rest_, end + 3);
    }
    out_ += here.substr(0, here.size() - rest_.size());
    return rest_.size() < here.size();
  }

  std::string_view text_;
  std::string_view rest_;
  std::string& out_;
  Allowance& allowance_;
  Escapes escapes_;
  std::size_t depth_;
};

}  // namespace

void write_spans(std::string_view text, std::string& out, Allowance& allowance) {
  SpanWriter(text, out, allowance, Escapes::With, 0).write_all();
}

}  // namespace holly::elm::rewrites
