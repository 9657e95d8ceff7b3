#include <fmt/format.h>

#include <algorithm>

#include "cpp_text.h"
#include "lexer/lexer_writer.h"
#include "names.h"
#include "parser/parser.h"

// A grammar may name a node `Language` or `Children`, so generated code writes the library's names in full.
namespace holly::grammar {
namespace {

constexpr std::size_t common_kind_count = 5;

constexpr std::string_view walks =
    R"(/// Calls `function` with the typed view of `node`. It must accept every view, `ErrorNode` too.
template <class Function>
decltype(auto) dispatch(::holly::SyntaxNode node, Function&& function) {
  ::holly::view_detail::require_grammar(node, rule_table);
  return Dispatch()(node, function);
}

/// Walks `root` in source order. Each node, as its typed view, and each token goes to the overload of `enter` that
/// takes it, if there is one; it may return a `Visit`. After its children a node goes to `leave` in the same way.
/// False if the walk was stopped. It allocates nothing and does not recurse.
template <class Enter, class Leave = ::holly::view_detail::IgnoreNodes>
bool visit(const ::holly::SyntaxNode& root, Enter&& enter, Leave&& leave = {}) {
  ::holly::view_detail::require_grammar(root, rule_table);
  return ::holly::view_detail::visit<Dispatch>(root, enter, leave);
}

/// Computes a value from the leaves up, as `combine(view, Folded<Value> children)` for every node, without recursion.
template <class Value, class Combine>
Value fold(const ::holly::SyntaxNode& root, Combine&& combine) {
  ::holly::view_detail::require_grammar(root, rule_table);
  return ::holly::view_detail::fold<Dispatch, Value>(root, combine);
}

)";

constexpr std::string_view tree_makers =
    R"(/// A tree like `root`, with each node and token replaced by what `handler`'s overload for it returns; see
/// `Replacement`. All else is shared. It works from the leaves up, without recursion, so an overload gets a node with
/// its children already rewritten. Such a node has no parent: take the original as a second parameter for that.
template <class Handler>
::holly::Result<::holly::SyntaxTree> rewrite(const ::holly::SyntaxNode& root, Handler&& handler) {
  ::holly::view_detail::TypedRewriter<Dispatch, std::remove_reference_t<Handler>> rewriter(handler);
  return ::holly::view_detail::rewrite(root, rule_table, rewriter);
}

/// Parses `text` as one `T`, such as an expression, a type or a declaration. Any syntax error fails it.
template <class T>
::holly::Owned<T> parse_as(std::string_view text) {
  return {{}, ::holly::view_detail::parse_node(language(), T::view_kinds(), text)};
}

/// A factory for each node. It takes the node's children in order, then a flag for each optional keyword or mark,
/// and adds the other fixed tokens. Children are shared, not copied. The formatter supplies line ends and indentation.
namespace make {

/// Makes a `T` of exactly these children, for an order or an optional token that its own factory would not choose.
template <class T>
::holly::Owned<T> from_children(const ::holly::Children<::holly::SyntaxElement>& children) {
  return {{}, ::holly::view_detail::make_from_children(language(), rule_table, T::view_kind, children.pieces())};
}

)";

class Generator {
 public:
  Generator(const Grammar& grammar, const Target& target) : grammar_(grammar), target_(target) {}

  [[nodiscard]] std::vector<GeneratedFile> files() const {
    return {
        header("kinds.h", "#include <holly/syntax-kinds/kind_table.h>\n", kinds() + kind_table() + kind_sets()),
        header("ast.h", "#include <holly/ast-view/visitor.h>\n" + include_own("kinds.h"),
               declarations() + views() + dispatch() + std::string(walks)),
        header("make.h",
               "#include <holly/ast-view/factory.h>\n#include <holly/ast-view/rewriter.h>\n" + include_own("ast.h"),
               std::string(tree_makers) + factory_declarations()),
        source("ast", rule_table() + accessors()),
        source("make", factories()),
        {fmt::format("src/holly/{}/syntax.h", target_.name), syntax_header()},
        {"src/lexer.cpp", lexer_source()},
        {"src/names.cpp", names_source()},
        {"src/parser.cpp", parser_source()},
    };
  }

 private:
  [[nodiscard]] std::string file_text(std::string_view preamble, std::string_view body) const {
    return fmt::format("{}{}\nnamespace {} {{\n\n{}}}\n", banner, preamble, target_.cpp_namespace, body);
  }

  [[nodiscard]] std::string include_own(std::string_view name) const {
    return fmt::format("#include <holly/{}/{}>\n", target_.name, name);
  }

  [[nodiscard]] GeneratedFile header(std::string_view name, std::string_view includes, std::string_view body) const {
    return {fmt::format("include/holly/{}/{}", target_.name, name),
            file_text(fmt::format("#pragma once\n\n{}", includes), body)};
  }

  [[nodiscard]] GeneratedFile source(const std::string& stem, std::string_view body) const {
    return {fmt::format("src/{}.cpp", stem), file_text(include_own(stem + ".h"), body)};
  }

  /// Declares `lex`, the C++ functions that the grammar names, and the rules that those may call.
  [[nodiscard]] std::string syntax_header() const {
    const std::string declarations = "void lex(::holly::Lexer& in);\n" + lexer_declarations(grammar_.lexicon) +
                                     (grammar_.naming.empty() ? "" : "void set_names(::holly::Language& language);\n") +
                                     (grammar_.parser ? parser_declarations(*grammar_.parser) : "");
    const std::string includes = (grammar_.parser ? "#include <holly/parser/parser.h>\n" : "") + include_own("kinds.h");
    return fmt::format(
        "{}#pragma once\n\n{}\nnamespace holly {{\nclass Lexer;\nstruct Language;\n}}\n\nnamespace {}::syntax "
        "{{\n\n{}\n}}\n",
        banner, includes, target_.cpp_namespace, declarations);
  }

  /// A source with `code` in the namespace `syntax`.
  [[nodiscard]] std::string syntax_source(std::string_view includes, std::string_view code) const {
    return fmt::format("{}{}{}\nnamespace {}::syntax {{\n\n{}}}\n", banner, includes, include_own("syntax.h"),
                       target_.cpp_namespace, code);
  }

  [[nodiscard]] std::string lexer_source() const {
    if (grammar_.lexicon.families.empty()) return std::string(banner);
    return syntax_source("#include <holly/lexer/detail/generated.h>\n", lexer_code(grammar_.lexicon));
  }

  [[nodiscard]] std::string names_source() const {
    if (grammar_.naming.empty()) return std::string(banner);
    return syntax_source("#include <holly/cst/detail/binder.h>\n" + include_own("ast.h"), naming_code(grammar_));
  }

  /// The statements that tell `language` of its tokens and its names.
  [[nodiscard]] std::string language_settings() const {
    return lexer_settings(grammar_.lexicon) + (grammar_.naming.empty() ? "" : "set_names(language);\n");
  }

  [[nodiscard]] std::string parser_source() const {
    return grammar_.parser ? parser_definitions(grammar_, target_, language_settings()) : std::string(banner);
  }

  [[nodiscard]] std::string listed(const KindSet& kinds) const { return listed_kinds(grammar_, kinds); }

  [[nodiscard]] KindSet kinds_in(Category category) const {
    KindSet kinds;
    for (std::size_t i = 0; i < grammar_.kinds.size(); ++i) {
      if (grammar_.kinds[i].category == category) kinds.insert(static_cast<SyntaxKind>(i));
    }
    return kinds;
  }

  [[nodiscard]] std::string kinds() const {
    std::string out = "/// The kinds of this language's tokens and nodes.\nstruct Kind : ::holly::CommonKind {\n";
    for (std::size_t i = common_kind_count; i < grammar_.kinds.size(); ++i) {
      out += fmt::format("  static constexpr ::holly::SyntaxKind {}{{{}}};\n", grammar_.kinds[i].name, i);
    }
    return out + "};\n\n";
  }

  [[nodiscard]] std::string kind_table() const {
    std::string out = "/// The rows of `kind_table`.\ninline constexpr ::holly::KindInfo kind_infos[] = {\n";
    for (const KindDefinition& kind : grammar_.kinds) {
      out += fmt::format("    {{\"{}\", {}, {}, ::holly::Category{{{}}}, ::holly::CommentKind{{{}}}}},\n", kind.name,
                         string_literal(kind.text), string_literal(kind.description), static_cast<int>(kind.category),
                         static_cast<int>(kind.comment));
    }
    return out + fmt::format(
                     "}};\n\n/// The rules of the grammar file.\nextern const ::holly::RuleTable rule_table;\n\n"
                     "/// The name, text and category of each kind.\n"
                     "inline constexpr ::holly::KindTable kind_table{{kind_infos, Kind::{}, &rule_table}};\n\n",
                     grammar_.rules[0].name);
  }

  [[nodiscard]] std::string kind_sets() const {
    std::string out = "/// The members of each union, and of some categories.\nstruct Kinds {\n";
    const auto add = [&](std::string_view name, const KindSet& kinds) {
      out += fmt::format("  static constexpr ::holly::KindSet {}{};\n", name, listed(kinds));
    };
    for (const Union& each : grammar_.unions) add(each.name, each.kinds);
    add("keywords", kinds_in(Category::Keyword));
    add("soft_keywords", kinds_in(Category::SoftKeyword));
    add("punctuation", kinds_in(Category::Punctuation));
    add("operators", kinds_in(Category::Operator));
    return out + "};\n\n";
  }

  [[nodiscard]] std::string declarations() const {
    std::string out =
        "/// This language. The object lives as long as the program.\n"
        "const ::holly::Language& language();\n\n"
        "using ::holly::ErrorNode;\n";
    for (const Rule& rule : grammar_.rules) out += fmt::format("class {};\n", rule.name);
    for (const Union& each : grammar_.unions) {
      if (!each.of_tokens) out += fmt::format("class {};\n", each.name);
    }
    return out + '\n';
  }

  static std::string child_type(const Field& field) {
    if (!field.view.empty()) return field.view;
    if (field.has_nodes && field.has_tokens) return "::holly::SyntaxElement";
    return field.has_nodes ? "::holly::SyntaxNode" : "::holly::SyntaxToken";
  }

  static std::string accessor_type(const Field& field) {
    return fmt::format("{}<{}>", field.repeats ? "::holly::ChildList" : "std::optional", child_type(field));
  }

  [[nodiscard]] std::string views() const {
    std::string out;
    for (const Rule& rule : grammar_.rules) {
      out += doc_comment(rule.source);
      out += fmt::format(
          "class {0} : public ::holly::NodeView<{0}, Kind::{0}, &rule_table> {{\n public:\n  using "
          "NodeView::NodeView;\n",
          rule.name);
      for (const Field& field : rule.fields) {
        out += fmt::format("  [[nodiscard]] {} {}() const;\n", accessor_type(field), field.name);
      }
      out += "};\n\n";
    }
    for (const Union& each : grammar_.unions) {
      if (each.of_tokens) continue;
      out += doc_comment(each.source);
      out += fmt::format(
          "class {0} : public ::holly::UnionView<{0}, Kinds::{0}, &rule_table> {{\n"
          " public:\n  using UnionView::UnionView;\n}};\n\n",
          each.name);
    }
    return out;
  }

  [[nodiscard]] std::string dispatch() const {
    std::string out =
        "/// `dispatch` as a type, for the library's walks, which check the language only at their root.\n"
        "struct Dispatch {\n"
        "  template <class Function>\n"
        "  decltype(auto) operator()(const ::holly::SyntaxNode& node, Function&& function) const {\n"
        "    constexpr ::holly::view_detail::Unchecked unchecked;\n"
        "    switch (static_cast<unsigned>(node.kind())) {\n";
    for (const Rule& rule : grammar_.rules) {
      out += fmt::format("      case static_cast<unsigned>(Kind::{0}): return function({0}(unchecked, node));\n",
                         rule.name);
    }
    return out + "      default: return function(ErrorNode(unchecked, node));\n    }\n  }\n};\n\n";
  }

  [[nodiscard]] std::string rule_table() const {
    std::vector<KindSet> sets;
    const auto index_of = [&](const KindSet& kinds) {
      const auto index = static_cast<std::size_t>(std::find(sets.begin(), sets.end(), kinds) - sets.begin());
      if (index == sets.size()) sets.push_back(kinds);
      return index;
    };
    std::string positions;
    std::string fields;
    std::string rules;
    for (std::size_t i = grammar_.rules.size(); i < grammar_.kinds.size(); ++i) rules += "    {},\n";
    std::size_t position_count = 0;
    std::size_t field_count = 0;
    for (const Rule& rule : grammar_.rules) {
      rules += fmt::format("    {{{:#x}U, {}}},  // {}\n", rule.first, position_count, rule.name);
      for (const Position& position : rule.positions) {
        positions += fmt::format("    {{{:#x}U, {}, {}}},\n", position.next, index_of(position.kinds),
                                 field_count + position.field);
      }
      for (const Field& field : rule.fields) {
        fields += fmt::format("    {{{}, {}, Kind::{}}},  // {}::{}\n", index_of(field.kinds), field.told_by_kind,
                              field.fixed_token.empty() ? "Eof" : field.fixed_token, rule.name, field.name);
      }
      position_count += rule.positions.size();
      field_count += rule.fields.size();
    }
    std::string set_rows;
    for (const KindSet& kinds : sets) set_rows += fmt::format("    {},\n", listed(kinds));
    return fmt::format(
        "static constexpr ::holly::KindSet rule_table_sets[] = {{\n{}}};\n\n"
        "static constexpr ::holly::kinds_detail::PositionInfo rule_table_positions[] = {{\n{}}};\n\n"
        "static constexpr ::holly::kinds_detail::FieldInfo rule_table_fields[] = {{\n{}}};\n\n"
        "static constexpr ::holly::kinds_detail::RuleInfo rule_table_rules[] = {{\n{}}};\n\n"
        "constinit const ::holly::RuleTable rule_table{{"
        "rule_table_sets, rule_table_positions, rule_table_fields, rule_table_rules}};\n\n",
        set_rows, positions, fields, rules);
  }

  [[nodiscard]] std::string accessors() const {
    std::string out;
    std::size_t index = 0;
    for (const Rule& rule : grammar_.rules) {
      for (const Field& field : rule.fields) {
        const std::string maker =
            field.repeats ? accessor_type(field) : fmt::format("::holly::view_detail::child<{}>", child_type(field));
        out += fmt::format("auto {}::{}() const -> {} {{ return {}(syntax(), {{&rule_table, {}}}); }}\n", rule.name,
                           field.name, accessor_type(field), maker, index++);
      }
    }
    return out + '\n';
  }

  /// The flags come last. They, and the parameters after the last that the rule demands, have defaults.
  static std::string factory_signature(const Rule& rule, bool with_defaults) {
    std::string parameters;
    const auto add = [&](std::string_view type, std::string_view name, std::string_view initializer) {
      parameters +=
          fmt::format("{}{} {}{}", parameters.empty() ? "" : ", ", type, name, with_defaults ? initializer : "");
    };
    const auto is_demanded = [](const Field& field) { return field.supply == Supply::Argument && field.required; };
    for (auto field = rule.fields.begin(); field != rule.fields.end(); ++field) {
      if (field->supply != Supply::Argument) continue;
      add(fmt::format("const ::holly::{}<{}>&", field->repeats ? "Children" : "Child", child_type(*field)), field->name,
          std::any_of(field, rule.fields.end(), is_demanded) ? "" : " = {}");
    }
    for (const Field& field : rule.fields) {
      if (field.supply == Supply::Flag) add("bool", field.name, " = false");
    }
    return fmt::format("::holly::Owned<{}> {}({})", rule.name, usable_in_cpp(snake_case(rule.name)), parameters);
  }

  [[nodiscard]] std::string factory_declarations() const {
    std::string out;
    for (const Rule& rule : grammar_.rules) out += doc_comment(rule.source) + factory_signature(rule, true) + ";\n\n";
    return out + "}\n";
  }

  [[nodiscard]] std::string factories() const {
    std::string out = "namespace make {\n\n";
    std::size_t index = 0;
    for (const Rule& rule : grammar_.rules) {
      std::string arguments;
      for (const Field& field : rule.fields) {
        if (field.supply != Supply::Implied) {
          arguments += fmt::format("{{{0}, \"{1}\", {1}{2}}}, ", index, field.name, field.repeats ? ".pieces()" : "");
        }
        ++index;
      }
      out += fmt::format(
          "{0} {{\n  return {{{{}}, ::holly::view_detail::make_from_fields(::{1}::language(), ::{1}::rule_table, "
          "Kind::{2}, "
          "{{{3}}})}};\n}}\n\n",
          factory_signature(rule, false), target_.cpp_namespace, rule.name, arguments);
    }
    return out + "}\n";
  }

  const Grammar& grammar_;
  const Target& target_;
};

}  // namespace

std::vector<GeneratedFile> generate(const Grammar& grammar, const Target& target) {
  return Generator(grammar, target).files();
}

}  // namespace holly::grammar
