#pragma once

#include "conditions.h"

namespace holly::grammar::parsing {

/// Writes the statements of a parser. The parser is `p`, and the marker of the node being parsed is `m`.
class Statements {
 public:
  Statements(const Plan& plan, Definitions& definitions, Conditions& conditions)
      : plan_(plan), definitions_(definitions), conditions_(conditions) {}

  /// Parses `steps`, and reports what is missing. With `has_looked`, they are known to start at the current token.
  std::string required(Steps steps, bool has_looked = false);
  std::string rest_of(const Opening& opening) { return required(opening.rest, opening.has_looked); }

  /// The name of a `ListRules` constant.
  std::string list_rules(const std::string& entry, const KindSet& starts, const ListPlan& list, const Step& loop);
  /// Lets in the first token of an indented entry, or else skips what is out of line.
  std::string enter_indented_entry(const KindSet& ends, Origin origin);

 private:
  std::string required(const Step& step, Steps after, bool has_looked);
  [[nodiscard]] std::string expected(Steps steps) const;
  [[nodiscard]] std::string missing(const Step& rule) const;
  std::string token(const Step& step, bool has_looked);
  std::string one_of(const Step& step);
  [[nodiscard]] std::string no_alternative(const Step& step) const;
  std::string maybe(Steps steps);
  std::string scoped(const Step& step, bool has_looked);
  std::string first_entry_check(const Step& loop, bool has_looked);
  std::string plain_loop(const Step& loop, bool has_looked);
  std::string recovering_loop(const Step& loop, const ListPlan& list, bool has_looked);
  std::string entry_function(const Step& loop, const ListPlan& list);
  std::string separator(const Step& loop, const ListPlan& list);

  const Plan& plan_;
  Definitions& definitions_;
  Conditions& conditions_;
};

}  // namespace holly::grammar::parsing
