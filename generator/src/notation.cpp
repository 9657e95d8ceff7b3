#include "notation.h"

#include <algorithm>

namespace holly::grammar {
namespace {

struct DeclarationForm {
  std::string_view name;
  /// Reads what follows the name.
  void (*read)(WordReader&, Notation&);
};

template <Category Declared>
void tokens_of(WordReader& in, Notation& notation) {
  read_tokens(in, notation, Declared);
}

template <Fixity Declared>
void level_of(WordReader& in, Notation& notation) {
  const int line = in.peek().line;
  notation.parser.levels.push_back({Declared, read_symbols(in), line});
}

template <std::vector<Term> ParserNotation::* List>
void names_in(WordReader& in, Notation& notation) {
  std::ranges::move(read_symbols(in), std::back_inserter(notation.parser.*List));
}

constexpr auto declaration_forms = std::to_array<DeclarationForm>({
    {"%comment", tokens_of<Category::Comment>},
    {"%trivia", tokens_of<Category::OtherTrivia>},
    {"%keywords", tokens_of<Category::Keyword>},
    {"%soft-keywords", tokens_of<Category::SoftKeyword>},
    {"%punctuation", tokens_of<Category::Punctuation>},
    {"%operators", tokens_of<Category::Operator>},
    {"%token", tokens_of<Category::OtherToken>},
    {"%invalid", read_invalid},
    {"%whitespace", read_whitespace},
    {"%ignore-case", read_ignore_case},
    {"%scopes", read_scopes},
    {"%binds", read_binders},
    {"%uses", read_uses},
    {"%language", read_language},
    {"%left", level_of<Fixity::Left>},
    {"%right", level_of<Fixity::Right>},
    {"%nonassoc", level_of<Fixity::None>},
    {"%prefix", level_of<Fixity::Prefix>},
    {"%postfix", level_of<Fixity::Postfix>},
    {"%greedy", names_in<&ParserNotation::greedy>},
    {"%backtrack", read_backtracking},
    {"%indented", names_in<&ParserNotation::indented>},
    {"%flags", names_in<&ParserNotation::flags>},
});

void read_declaration(WordReader& in, Notation& notation) {
  std::array<std::string_view, declaration_forms.size()> names;
  std::ranges::transform(declaration_forms, names.begin(), &DeclarationForm::name);
  declaration_forms[in.one_of(names)].read(in, notation);
}

}  // namespace

std::variant<Notation, Error> parse_notation(std::string_view text) {
  auto words = scan_words(text);
  if (const auto* error = std::get_if<Error>(&words)) return *error;
  WordReader in(std::move(*std::get_if<std::vector<Word>>(&words)));
  Notation notation;
  while (!in.at(Word::Type::End)) {
    if (in.at(Word::Type::Declaration)) {
      read_declaration(in, notation);
    } else if (in.at_rule()) {
      read_definition(in, notation);
    } else {
      in.expected("a rule or a `%` declaration");
    }
  }
  if (in.error()) return *in.error();
  return notation;
}

}  // namespace holly::grammar
