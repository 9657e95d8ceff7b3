#pragma once

#include "statements.h"

// The larger pieces of a generated parser.
namespace holly::grammar::parsing {

/// What all the pieces are written with.
struct Writer {
  explicit Writer(const Plan& source) : plan(source) {}

  const Plan& plan;
  Definitions definitions;
  Conditions conditions{plan, definitions};
  Statements statements{plan, definitions, conditions};
};

/// The body of a routine's function.
std::string routine_body(Writer& out, RoutineId id);
/// The name of the function for `Grammar::item`.
std::string item_function(Writer& out);

/// Each gives statements for `language()`, and adds the constants that they need.
std::string precedence_settings(Writer& out);
std::string recovery_settings(Writer& out);

}  // namespace holly::grammar::parsing
