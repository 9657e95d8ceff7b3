holly_test(generated-lexer USES holly::ast-view holly::properties)
if(TARGET test-generated-lexer)
  holly_grammar(test-generated-lexer medley.grammar NAME medley NAMESPACE medley)
endif()
