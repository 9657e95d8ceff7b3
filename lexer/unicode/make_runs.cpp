// Writes the tables that unicode.cpp includes, so that no Holly library needs utf8proc at run time.

#include <holly/lexer/unicode.h>
#include <utf8proc.h>

#include <fstream>

namespace {

holly::CharClass class_of(utf8proc_int32_t code_point) {
  using enum holly::CharClass;
  const std::string_view category = utf8proc_category_string(code_point);
  if (category == "Lu" || category == "Lt") return Upper;
  if (category == "Ll") return Lower;
  if (category == "Lo") return OtherLetter;
  if (category == "Lm") return Modifier;
  if (category == "Zs") return Space;
  if (category == "Pc" || category == "Pd" || category == "Po") return Symbol;
  switch (category.front()) {
    case 'M': return Mark;
    case 'N': return Digit;
    case 'S': return Symbol;
    case 'P': return Bracket;
    default: return Other;
  }
}

constexpr utf8proc_int32_t last_code_point = 0x10FFFF;

void write_runs(std::ostream& out) {
  out << "constexpr auto runs = std::to_array<std::uint32_t>({\n";
  int previous = -1;
  for (utf8proc_int32_t code_point = 0; code_point <= last_code_point; ++code_point) {
    const int traits = utf8proc_charwidth(code_point) * 16 + static_cast<int>(class_of(code_point));
    if (traits != previous) out << code_point * 256 + traits << ",\n";
    previous = traits;
  }
  out << "});\n";
}

void write_lower_cases(std::ostream& out) {
  out << "constexpr auto lower_cases = std::to_array<LowerCase>({\n";
  for (utf8proc_int32_t code_point = 0; code_point <= last_code_point; ++code_point) {
    // By way of the capital, so that a final sigma meets the other.
    const utf8proc_int32_t lower = utf8proc_tolower(utf8proc_toupper(code_point));
    const bool stays_beyond_ascii = code_point >= 0x80 && lower >= 0x80;
    if (lower != code_point && stays_beyond_ascii) out << '{' << code_point << ", " << lower << "},\n";
  }
  out << "});\n";
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  std::ofstream out(argv[1]);
  write_runs(out);
  write_lower_cases(out);
  return out.flush() ? 0 : 1;
}
