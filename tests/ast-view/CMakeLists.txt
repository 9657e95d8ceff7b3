holly_test(ast-view USES holly::ast-view)
holly_grammar(test-ast-view toy.grammar NAME toy NAMESPACE toy)
