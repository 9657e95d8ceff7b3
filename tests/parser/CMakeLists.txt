holly_test(parser USES holly::gruel holly::laws)
