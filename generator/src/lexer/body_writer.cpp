#include "body_writer.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "../cpp_text.h"

namespace holly::grammar {
namespace {

class BodyWriter {
 public:
  BodyWriter(const Lexeme& lexeme, const BodyTerms& terms, ByteText& bytes)
      : lexeme_(lexeme), body_(*lexeme.body), terms_(terms), bytes_(bytes) {}

  std::string write() {
    std::string code;
    if (body_.is_multiline && !nests()) code += "const std::string_view opener = in.text();\n";
    if (body_.closer.has_fence) {
      code += fmt::format("const std::string closer = {} + std::string(fence) + {};\n",
                          string_literal(body_.closer.before), string_literal(body_.closer.after));
    }
    if (nests()) code += "std::size_t depth = 1;\n";
    const std::string skip = skip_to_stop();
    const std::string stop = at_stop();
    return code + fmt::format("while ({}) {{\n{}}}\n{}", skip, indented(stop), unclosed());
  }

 private:
  [[nodiscard]] bool nests() const { return !body_.nested_opener.empty(); }
  [[nodiscard]] std::string closer() const {
    return body_.closer.has_fence ? "closer" : string_literal(body_.closer.before);
  }

  /// "this string is never closed", of a token that is called "a string".
  [[nodiscard]] std::string message(std::string_view predicate) const {
    std::string_view noun = lexeme_.message.empty() ? std::string_view(lexeme_.description) : "text";
    if (noun.starts_with("a ") || noun.starts_with("an ")) noun.remove_prefix(noun.find(' ') + 1);
    return string_literal(fmt::format("this {} {}", noun, predicate));
  }

  [[nodiscard]] Bytes stops() const {
    const auto first_of = [](std::string_view text) { return bytes_of(text.substr(0, 1)); };
    const Bytes closers = body_.closer.before.empty() ? lexeme_.fence.first_bytes() : first_of(body_.closer.before);
    return (body_.closes_at_line_start ? bytes_of("\r\n") : closers) | body_.without | first_of(body_.nested_opener) |
           first_of(body_.hole_opener) | (body_.escape ? body_.escape->first_bytes() : Bytes());
  }

  /// The toolkit's vectors look for up to four bytes, of which two are line ends where those matter.
  std::string skip_to_stop() {
    std::string each = listed(stops());
    if (each.size() > (body_.is_multiline ? 4U : 2U)) {
      const Bytes plain = ~(stops() | bytes_of({"\0\r\n", body_.is_multiline ? 1U : 3U}));
      return fmt::format("skip_plain(in, {}){}", bytes_.set(plain), body_.is_multiline ? "" : " && !in.at_line_end()");
    }
    if (each.size() == 1) each += each;
    std::vector<std::string> arguments;
    for (const char byte : each) arguments.push_back(char_literal(byte));
    return fmt::format("in.{}({})", body_.is_multiline ? "skip_to_any" : "skip_in_line", fmt::join(arguments, ", "));
  }

  [[nodiscard]] std::string eat_closer() const {
    if (body_.closes_at_line_start) return fmt::format("eat_line_that_starts(in, {})", closer());
    return body_.closer.has_fence ? "eat_any_length(in, closer)"
                                  : fmt::format("in.eat({})", text_literal(body_.closer.before));
  }

  std::string at_stop() {
    std::string code;
    const std::string at_escape = body_.escape ? bytes_.at(body_.escape->first_bytes()) : "";
    if (body_.escape) code += fmt::format("if ({} && eat_escape(in, {})) continue;\n", at_escape, terms_.escape);
    if (nests()) {
      code += fmt::format("if ({}) {{\n  if (--depth == 0) return {};\n  continue;\n}}\n", eat_closer(), terms_.closed);
      code += fmt::format("if (in.eat({})) {{\n  ++depth;\n  continue;\n}}\n", text_literal(body_.nested_opener));
    } else {
      code += fmt::format("if ({}) return {};\n", eat_closer(), terms_.closed);
    }
    if (lexeme_.has_holes()) {
      code +=
          fmt::format("if (in.eat({})) {{\n  in.push_mode({}{});\n  return {};\n}}\n", text_literal(body_.hole_opener),
                      terms_.mode, body_.closer.has_fence ? ", fence" : "", terms_.at_hole);
    }
    if (body_.escape)
      code += fmt::format("if ({}) report_byte(in, {});\n", at_escape, message("has an unknown escape"));
    if (body_.without.any()) {
      code += fmt::format("if ({}) report_byte(in, {});\n", at_forbidden(), message("cannot hold this character"));
    }
    return code + "in.advance();\n";
  }

  /// No set holds NUL, but a text that shuts out the next control character means to shut that out too.
  std::string at_forbidden() { return bytes_.at(body_.without) + (body_.without[1] ? " || in.peek() == '\\0'" : ""); }

  [[nodiscard]] std::string unclosed() const {
    if (!body_.is_multiline) return fmt::format("return in.fail({});\n", message("is not closed on its line"));
    std::string code =
        fmt::format("in.stop_unclosed({{{}, {}, {}}}, {});\n", nests() ? string_literal(body_.nested_opener) : "opener",
                    closer(), nests(), message("is never closed"));
    const bool more_can_end_it = lexeme_.has_holes() || body_.escape || body_.closes_at_line_start;
    if (more_can_end_it) code += "in.looked_to(in.rest().size());\n";
    return code + fmt::format("return {};\n", lexeme_.has_holes() ? terms_.closed : "Kind::" + lexeme_.kind);
  }

  const Lexeme& lexeme_;
  const Body& body_;
  const BodyTerms& terms_;
  ByteText& bytes_;
};

}  // namespace

std::string body_code(const Lexeme& lexeme, const BodyTerms& terms, ByteText& bytes) {
  return BodyWriter(lexeme, terms, bytes).write();
}

}  // namespace holly::grammar
