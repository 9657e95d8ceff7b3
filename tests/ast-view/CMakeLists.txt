holly_test(ast-view USES holly::ast-view holly::elm holly::gruel)
holly_grammar(test-ast-view toy.grammar NAME toy NAMESPACE toy)
