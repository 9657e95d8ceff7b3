// A heading as text. Its line ends tell the formatter which lists are broken. The other whitespace is the formatter's
// own, so that a tidy heading is known by comparing two strings.

#include "heading.h"

namespace holly::elm::rewrites {
namespace {

constexpr std::string_view header_indent = "\n    ";
constexpr std::string_view import_indent = "\n        ";

/// Whether one of `comments` cannot stand in the middle of a line.
bool breaks_list(const Comments& comments) {
  return std::ranges::any_of(comments, [](const SyntaxToken& comment) {
    if (comment.kind() != Kind::BlockComment) return true;
    return respelt_comment(comment).value_or(std::string(comment.text())).find('\n') != std::string::npos;
  });
}

class HeadingWriter {
 public:
  std::string write(const Heading& heading, const ExportLines& exports, std::string_view doc) {
    out_.reserve(heading.end);
    if (heading.has_byte_order_mark) out_ += "\xEF\xBB\xBF";
    if (!heading.banner.empty()) {
      comment_lines(heading.banner, "\n");
      gap_ = "\n\n\n";
    }
    if (heading.header) {
      start_part();
      header(*heading.header, exports);
    }
    if (heading.doc) {
      start_part();
      out_ += doc;
    }
    if (!heading.notes.empty()) {
      start_part();
      comment_lines(heading.notes, "\n");
    }
    for (const ImportLine& line : heading.imports) {
      start_part();
      import(line);
      gap_ = "\n";
    }
    return std::move(out_);
  }

 private:
  void start_part() {
    out_ += gap_;
    gap_ = "\n\n";
  }

  void comment(const SyntaxToken& token) {
    const std::optional<std::string> respelt = token.kind() == Kind::DocComment ? std::nullopt : respelt_comment(token);
    out_ += respelt ? *respelt : token.text();
  }

  void comment_lines(const Comments& comments, std::string_view line_end) {
    for (const SyntaxToken& token : comments) {
      if (token != comments.front()) out_ += line_end;
      comment(token);
    }
  }

  /// Each comment with a space before it, and a line end after it where it needs one.
  void comments(const Comments& all) {
    for (const SyntaxToken& token : all) {
      out_ += ' ';
      comment(token);
      if (token.kind() == Kind::LineComment) out_ += header_indent;
    }
  }

  void word(const Comments& before, std::string_view text) {
    comments(before);
    out_.append(" ").append(text);
  }

  void header(const Header& header, const ExportLines& exports) {
    for (const Word& next : header.words) {
      comments(next.comments);
      const bool is_glued = &next == header.words.data() || next.kind == Kind::Comma || next.kind == Kind::Dot ||
                            (&next - 1)->kind == Kind::Dot;
      out_.append(is_glued ? "" : " ").append(next.text);
    }
    word(header.exposing.before_keyword, "exposing");
    comments(header.exposing.after_keyword);
    if (exports.lines.empty()) return dots(header.exposing);
    if (exports.lines.size() > 1) return grouped_list(exports);

    const std::vector<Exposed>& names = exports.lines.front();
    const auto ends_line = [](const Exposed& e) { return breaks_list(e.before) || breaks_list(e.after); };
    const bool is_broken = breaks_list(exports.footer) || std::ranges::any_of(names, ends_line);
    list(names, exports.footer, is_broken ? header_indent : "");
  }

  void import(const ImportLine& line) {
    const Exposing& exposing = line.exposing;
    out_ += "import";
    word(line.before_module, line.module);
    if (!line.alias.empty()) {
      word(line.before_as, "as");
      word(line.after_as, line.alias);
    }
    if (exposing.extent == Exposing::Extent::Nothing) return;
    const bool is_broken = exposing.extent == Exposing::Extent::Names && exposing.is_broken;
    if (is_broken) out_ += "\n   ";
    word(exposing.before_keyword, "exposing");
    comments(exposing.after_keyword);
    if (exposing.extent == Exposing::Extent::All) return dots(exposing);
    list(exposing.names, {}, is_broken ? import_indent : "");
  }

  void dots(const Exposing& exposing) {
    out_ += " (";
    comments(exposing.before_dots);
    out_ += "..";
    comments(exposing.after_dots);
    out_ += ')';
  }

  void name(const Exposed& entry) {
    const bool is_operator = entry.sort == Exposed::Sort::Operator;
    out_.append(is_operator ? "(" : "").append(entry.name).append(is_operator ? ")" : "");
    if (entry.has_variants) out_ += "(..)";
  }

  /// On one line where `line_end` is empty, and otherwise an entry a line.
  void list(const std::vector<Exposed>& names, const Comments& footer, std::string_view line_end) {
    out_.append(line_end.empty() ? " " : line_end).append(line_end.empty() ? "(" : "( ");
    for (const Exposed& entry : names) {
      if (&entry != names.data()) out_.append(line_end).append(", ");
      comments(entry.before);
      name(entry);
      comments(entry.after);
    }
    close(footer, line_end);
  }

  /// The comments of a line's entries gather at its two ends.
  void grouped_list(const ExportLines& exports) {
    for (const std::vector<Exposed>& line : exports.lines) {
      out_.append(header_indent).append(&line == exports.lines.data() ? "( " : ", ");
      for (const Exposed& entry : line) comments(entry.before);
      for (const Exposed& entry : line) {
        if (&entry != line.data()) out_ += ", ";
        name(entry);
      }
      for (const Exposed& entry : line) comments(entry.after);
    }
    close(exports.footer, header_indent);
  }

  void close(const Comments& footer, std::string_view line_end) {
    out_ += line_end;
    comment_lines(footer, line_end);
    out_.append(footer.empty() ? "" : line_end) += ')';
  }

  std::string out_;
  /// What goes before the next part.
  std::string_view gap_;
};

}  // namespace

std::string write_heading(const Heading& heading, const ExportLines& exports, std::string_view doc) {
  return HeadingWriter().write(heading, exports, doc);
}

}  // namespace holly::elm::rewrites
