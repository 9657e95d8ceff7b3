#include "lift_scopes.h"

#include <holly/cst/walk.h>

#include <algorithm>
#include <unordered_map>

namespace holly::haskell {
namespace {

constexpr KindSet variables{Kind::VarId, Kind::VarSym};
constexpr KindSet constructors{Kind::ConId, Kind::ConSym};

bool has_child(const SyntaxNode& node, SyntaxKind kind) {
  return std::ranges::any_of(node.children(), [kind](const SyntaxElement& child) { return child.kind() == kind; });
}

/// Calls `visit` with each node of `pattern`, apart from the expressions inside it.
template <class Visit>
void for_each_subpattern(const SyntaxNode& pattern, const Visit& visit) {
  Preorder walk(pattern);
  for (const auto [element, leaving] : walk) {
    if (leaving || element.is_token()) continue;
    if (AnyExpr::can_cast(element.kind())) {
      walk.skip_subtree();
    } else {
      visit(*element.as_node());
    }
  }
}

/// The variable of a `VarPat`, or of a field that is a pun.
std::optional<SyntaxToken> variable_of(const SyntaxNode& node) {
  if (node.kind() == Kind::VarPat) return name_token(node);
  const auto field = FieldPat::cast(node);
  return field && !field->pattern() ? name_token(*field->name()) : std::nullopt;
}

/// `M.x` in a pun stands for `x`.
std::string_view unqualified(const SyntaxToken& name) {
  return name.kind() == Kind::QualifiedVarId ? name.text().substr(name.text().rfind('.') + 1) : name.text();
}

class Analysis {
 public:
  ModuleScopes run(const SyntaxNode& file) {
    for (const SyntaxNode declaration : file.child_nodes()) declare(declaration);
    for (const SyntaxNode node : file.descendants()) {
      bind_in(node);
      note_uses(node);
    }
    return std::move(scopes_);
  }

 private:
  void declare(const SyntaxNode& declaration) {
    if (declaration.kind() == Kind::FunctionDecl || declaration.kind() == Kind::PatternDecl) {
      for (const SyntaxToken& name : names_bound_by(declaration)) scopes_.names.declare(name);
    } else if (const auto import = Import::cast(declaration)) {
      if (has_child(declaration, Kind::QualifiedKw) || has_child(declaration, Kind::HidingKw)) return;
      if (const auto items = import->items()) declare_variables_in(*items);
    } else if (const auto foreign = ForeignDecl::cast(declaration)) {
      declare_variables_in(*foreign->name());
    } else if (const auto synonym = PatternSynonym::cast(declaration)) {
      if (!has_child(declaration, Kind::LBrace)) return;
      for (const VarPat field : synonym->parameters()) declare_variables_in(field);
    } else {
      declare_members(declaration);
    }
  }

  void declare_variables_in(const SyntaxNode& node) {
    for (const SyntaxToken token : node.tokens()) {
      if (variables.contains(token.kind())) scopes_.names.declare(token);
    }
  }

  /// Class methods and record fields.
  void declare_members(const SyntaxNode& declaration) {
    for (const SyntaxNode node : declaration.descendants()) {
      if (const auto signature = Signature::cast(node); signature && node.parent()->kind() == Kind::MemberBlock) {
        if (declaration.kind() != Kind::ClassDecl) continue;
        for (const Name name : signature->names()) declare_variables_in(name);
      } else if (node.kind() == Kind::RecordConstructor || node.kind() == Kind::GadtConstructor) {
        declare_fields(node);
      }
    }
  }

  void declare_fields(const SyntaxNode& constructor) {
    std::vector<std::string_view> fields;
    for (const SyntaxNode node : constructor.descendants()) {
      if (node.kind() != Kind::Name || node.parent()->kind() != Kind::FieldDecl) continue;
      declare_variables_in(node);
      fields.push_back(name_token(node)->text());
    }
    for (const SyntaxNode name : constructor.child_nodes()) {
      if (name.kind() == Kind::Name) fields_[name_token(name)->text()] = fields;
    }
  }

  /// The fields that the wildcard in `C{..}` stands for, if `C` is declared here.
  [[nodiscard]] const std::vector<std::string_view>* fields_of(const SyntaxNode& record) const {
    const auto name = name_token(*record.child_nodes().begin());
    const auto found = name && constructors.contains(name->kind()) ? fields_.find(name->text()) : fields_.end();
    return found == fields_.end() ? nullptr : &found->second;
  }

  void bind_pattern(const SyntaxNode& pattern, TextRange scope) {
    for_each_subpattern(pattern, [&](const SyntaxNode& node) {
      if (const auto name = variable_of(node))
        scopes_.names.locals.push_back({{unqualified(*name), name->range()}, scope});
      if (node.kind() != Kind::RecordPat || !has_child(node, Kind::DotDot)) return;
      if (const auto* fields = fields_of(node)) {
        for (const std::string_view field : *fields) scopes_.names.locals.push_back({{field, node.range()}, scope});
      } else {
        scopes_.wildcards.push_back({node.range(), scope});
      }
    });
  }

  void bind_block(const SyntaxNode& block, TextRange scope) {
    for (const SyntaxNode node : block.child_nodes()) {
      if (const auto function = FunctionDecl::cast(node)) scopes_.names.bind(*name_token(*function->name()), scope);
      if (const auto binding = PatternDecl::cast(node)) bind_pattern(*binding->pattern(), scope);
    }
  }

  /// A parameter is in scope from the next pattern on, since a view pattern can use it. A `where` covers the rest.
  void bind_parameters(const SyntaxNode& node) {
    std::uint32_t after_patterns = node.range().start;
    for (const SyntaxNode child : node.child_nodes()) {
      const bool is_pattern = AnyPat::can_cast(child.kind()) && !AnyExpr::can_cast(child.kind());
      if (is_pattern && node.kind() != Kind::PatternDecl) bind_pattern(child, {child.range().start, node.range().end});
      if (is_pattern) after_patterns = child.range().end;
      if (child.kind() == Kind::WhereClause) bind_block(child, {after_patterns, node.range().end});
    }
  }

  void bind_statement(const SyntaxNode& statement, TextRange scope) {
    if (const auto bind = BindStmt::cast(statement)) bind_pattern(*bind->pattern(), scope);
    if (statement.kind() == Kind::LetStmt) bind_block(statement, scope);
  }

  /// The statements of a `do`, `rec`, guard or comprehension are in scope in those that follow.
  void bind_statements(const SyntaxNode& node) {
    const auto comprehension = Comprehension::cast(node);
    const bool is_recursive = node.kind() == Kind::RecStmt || node.first_child()->text() == "mdo" ||
                              (node.kind() == Kind::DoExpr && node.first_token()->text().ends_with(".mdo"));
    for (const SyntaxNode statement : node.child_nodes()) {
      const std::uint32_t from = statement.kind() == Kind::LetStmt ? statement.range().start : statement.range().end;
      const TextRange rest{from, node.range().end};
      bind_statement(statement, is_recursive ? node.range() : rest);
      if (comprehension) bind_statement(statement, comprehension->result()->syntax().range());
      if (statement.kind() != Kind::RecStmt) continue;
      for (const SyntaxNode inner : statement.child_nodes()) bind_statement(inner, is_recursive ? node.range() : rest);
    }
  }

  void bind_in(const SyntaxNode& node) {
    constexpr KindSet with_parameters{Kind::FunctionDecl, Kind::PatternDecl, Kind::Alternative, Kind::LambdaExpr,
                                      Kind::ProcExpr};
    constexpr KindSet with_statements{Kind::DoExpr, Kind::RecStmt, Kind::GuardedBody, Kind::Comprehension};
    if (with_parameters.contains(node.kind())) bind_parameters(node);
    if (with_statements.contains(node.kind())) bind_statements(node);
    if (node.kind() == Kind::LetExpr) bind_block(node, node.range());
  }

  void note_uses(const SyntaxNode& node) {
    constexpr KindSet mentioning{Kind::InfixExpr, Kind::LeftSection, Kind::RightSection, Kind::NameQuote,
                                 Kind::NamedItem};
    const bool is_name = node.kind() == Kind::Operator || node.kind() == Kind::NameRef;
    if (node.kind() == Kind::VarExpr ||
        (is_name && mentioning.contains(node.parent()->kind()) && !is_in_import(node))) {
      if (const auto name = name_token(node); name && variables.contains(name->kind())) scopes_.names.use(*name);
    } else if (const auto field = FieldBinding::cast(node)) {
      const auto name = name_token(*field->path().last());
      declare_variables_in(*field->path().first());
      if (name && !field->value()) scopes_.names.uses.push_back({unqualified(*name), name->range()});
    } else if (const auto pattern = FieldPat::cast(node)) {
      declare_variables_in(*pattern->name());
    } else if (node.kind() == Kind::RecordExpr && has_child(node, Kind::DotDot)) {
      note_wildcard_uses(node);
    } else if (node.kind() == Kind::QuasiQuote) {
      // A quoter can turn any word into a variable.
      for (const SyntaxToken token : node.tokens()) {
        for (const std::string_view word : holly::refactor_detail::words_in(token.text())) {
          scopes_.names.uses.push_back({word, token.range()});
        }
      }
    }
  }

  static bool is_in_import(const SyntaxNode& name) {
    if (name.parent()->kind() != Kind::NamedItem) return false;
    return std::ranges::any_of(name.ancestors(), [](const SyntaxNode& node) { return node.kind() == Kind::Import; });
  }

  void note_wildcard_uses(const SyntaxNode& record) {
    if (const auto* fields = fields_of(record)) {
      for (const std::string_view field : *fields) scopes_.names.uses.push_back({field, record.range()});
    } else {
      scopes_.wildcards.push_back({record.range(), {}});
    }
  }

  ModuleScopes scopes_;
  /// By constructor.
  std::unordered_map<std::string_view, std::vector<std::string_view>> fields_;
};

/// The variables of base's Prelude, each between spaces.
constexpr std::string_view prelude_names =
    " !! $ $! && * ** *> + ++ - . / /= < <$ <$> <* <*> <= <> =<< == > >= >> >>= ^ ^^ || abs acos acosh all and any"
    " appendFile asTypeOf asin asinh atan atan2 atanh break ceiling compare concat concatMap const cos cosh curry cycle"
    " decodeFloat div divMod drop dropWhile either elem encodeFloat enumFrom enumFromThen enumFromThenTo enumFromTo"
    " error errorWithoutStackTrace even exp exponent fail filter flip floatDigits floatRadix floatRange floor fmap"
    " foldMap foldl foldl' foldl1 foldr foldr1 fromEnum fromInteger fromIntegral fromRational fst gcd getChar"
    " getContents getLine head id init interact ioError isDenormalized isIEEE isInfinite isNaN isNegativeZero iterate"
    " last lcm length lex liftA2 lines log logBase lookup map mapM mapM_ mappend max maxBound maximum maybe mconcat"
    " mempty min minBound minimum mod negate not notElem null odd or otherwise pi pred print product properFraction"
    " pure putChar putStr putStrLn quot quotRem read readFile readIO readList readLn readParen reads readsPrec"
    " realToFrac recip rem repeat replicate return reverse round scaleFloat scanl scanl1 scanr scanr1 seq sequence"
    " sequenceA sequence_ show showChar showList showParen showString shows showsPrec significand signum sin sinh snd"
    " span splitAt sqrt subtract succ sum tail take takeWhile tan tanh toEnum toInteger toRational traverse truncate"
    " uncurry undefined unlines until unwords unzip unzip3 userError words writeFile zip zip3 zipWith zipWith3 ";

}  // namespace

ModuleScopes scopes_of(const SyntaxNode& file) { return Analysis().run(file); }

std::vector<SyntaxToken> names_bound_by(const SyntaxNode& node) {
  if (const auto function = FunctionDecl::cast(node)) return {*name_token(*function->name())};
  const auto binding = PatternDecl::cast(node);
  std::vector<SyntaxToken> names;
  for_each_subpattern(binding ? binding->pattern()->syntax() : node, [&names](const SyntaxNode& inner) {
    if (const auto name = variable_of(inner)) names.push_back(*name);
  });
  return names;
}

std::optional<SyntaxToken> name_token(const SyntaxNode& node) {
  for (const SyntaxElement child : node.children()) {
    const Category category = child.info().category;
    if (category == Category::Identifier || category == Category::Operator) return child.as_token();
  }
  return std::nullopt;
}

bool is_prelude_name(std::string_view name) {
  return prelude_names.find(' ' + std::string(name) + ' ') != std::string_view::npos;
}

}  // namespace holly::haskell
