// The top level of a script, program or unit.

#include "rules.h"

namespace holly::dwscript {
namespace {

// program Hello;
bool program_header(Parser& p) {
  if (!names.contains(p.peek()) && p.peek() != Kind::Eof) return false;
  const Marker m = p.start();
  p.bump();
  qualified_name(p);
  expect_semicolon(p);
  enter(p, OnlyDeclarations);
  return p.finish(m, Kind::ProgramHeader);
}

// unit System.Lists;
bool unit_header(Parser& p) {
  static constexpr KindSet unit_modifiers{Kind::DeprecatedKw};
  const Marker m = p.start();
  p.bump();
  if (p.at(Kind::NamespaceKw) && names.contains(p.peek())) p.bump();
  qualified_name(p);
  if (!p.at(Kind::DeprecatedKw)) expect_semicolon(p);
  modifiers(p, unit_modifiers);
  return p.finish(m, Kind::UnitHeader);
}

// implementation
bool section_header(Parser& p, std::uint16_t context) {
  p.set_context(context);
  return p.leaf(Kind::SectionHeader);
}

// end;
bool unit_end_without_dot(Parser& p) {
  if (!within(p, InLastSections) || p.peek(p.peek() == Kind::Semicolon ? 2 : 1) != Kind::Eof) return false;
  const Marker m = p.start();
  p.bump();
  p.eat(Kind::Semicolon);
  return p.finish(m, Kind::UnitEndWithoutDot);
}

// end.
bool unit_end(Parser& p) {
  if (p.peek() != Kind::Dot) {
    p.error("this `end` closes nothing", "a unit ends with `end.`; elsewhere, a `begin` may be missing above");
    skip_item(p, "a statement");
    return true;
  }
  const Marker m = p.start();
  p.bump();
  p.bump();
  return p.finish(m, Kind::UnitEnd);
}

bool header_or_end(Parser& p) {
  switch (p.kind()) {
    case Kind::ProgramKw:
    case Kind::LibraryKw: return program_header(p);
    case Kind::UnitKw: return unit_header(p);
    case Kind::InterfaceKw: return section_header(p, InInterface | OnlyDeclarations);
    case Kind::ImplementationKw: return section_header(p, OnlyDeclarations);
    case Kind::InitializationKw:
    case Kind::FinalizationKw: return section_header(p, InLastSections);
    case Kind::EndKw: return unit_end_without_dot(p) || unit_end(p);
    default: return false;
  }
}

/// What follows is read as if the word that is missing had been there.
bool recover_missing_keyword(Parser& p) {
  if (at_type_definition(p)) {
    p.expected("`type`");
    const Marker m = p.start();
    p.items([](Parser& list) {
      if (!at_another_type(list)) return false;
      type_decl(list);
      return true;
    });
    return p.finish(m, Kind::TypeSection);
  }
  if (!within(p, InInterface)) return false;
  if (p.at(Kind::BeginKw)) {
    p.error("a body cannot stand in a unit's interface", "`implementation` may be missing above");
    leave(p, InInterface);
    return statement_item(p);
  }
  skip_item(p, "a declaration");
  return true;
}

}  // namespace

bool file_item(Parser& p) {
  if (p.at_end()) return false;
  if (header_or_end(p) || declaration(p) || recover_missing_keyword(p)) return true;
  leave(p, OnlyDeclarations);
  if (!statement_item(p)) skip_item(p, "a statement");
  return true;
}

// System.Lists
void qualified_name(Parser& p) {
  const Marker m = p.start();
  do {
    expect_name(p);
  } while (p.eat(Kind::Dot));
  p.finish(m, Kind::QualifiedName);
}

}  // namespace holly::dwscript
