#pragma once

#include <set>

#include "plan.h"

namespace holly::grammar::parsing {

/// The constants and functions of a generated parser, other than its rules. Each is written once, however often it is
/// asked for.
class Definitions {
 public:
  /// These give the name, which is `wanted` unless that is taken or an equal definition has another.
  std::string constant(std::string_view type, const std::string& wanted, const std::string& value);
  std::string function(std::string_view result, const std::string& wanted, const std::string& body);
  void reserve(std::string name) { names_.insert(std::move(name)); }

  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  /// The name, and whether it is new.
  std::pair<std::string, bool> name_for(const std::string& wanted, const std::string& definition);

  std::map<std::string, std::string> by_definition_;
  std::set<std::string> names_;
  std::string text_;
};

/// How to tell whether some steps apply, and what is then left to do.
struct Opening {
  /// It may take the first step, and takes nothing where it is false.
  std::string condition;
  Steps rest;
  /// The condition only looked, so `rest` is known to start at the current token.
  bool has_looked = false;
};

/// Writes the expressions of a parser.
class Conditions {
 public:
  Conditions(const Plan& plan, Definitions& definitions);

  [[nodiscard]] std::string kind(SyntaxKind kind) const { return "Kind::" + plan_[kind].name; }
  /// `{Kind::A, Kind::B}`
  [[nodiscard]] std::string listed(const KindSet& kinds) const;
  /// The name of a constant. `origin` says what to name a new one after.
  std::string set(const KindSet& kinds, Origin origin);
  std::string at(const KindSet& kinds, Origin origin);
  [[nodiscard]] std::string function_of(RoutineId id) const;

  /// Whether `steps` would take a token here. It takes nothing itself.
  std::string starts(Steps steps);
  std::string holds(Steps guards);
  Opening opening(Steps steps);
  /// Takes `step` and gives true, or gives false. Empty for a step that one expression cannot take.
  std::string take(const Step& step);

 private:
  std::string kind_or_set(const KindSet& kinds, Origin origin);
  std::string holds(const Step& guard);
  std::string starts(const Step& step);
  std::string starts_routine(RoutineId id);

  const Plan& plan_;
  Definitions& definitions_;
  std::map<RoutineId, std::string> start_tests_;
};

}  // namespace holly::grammar::parsing
