holly_library(names USES holly::parser)

# A build without Unicode's tables folds the case of ASCII letters only.
if(TARGET holly::unicode)
  target_link_libraries(holly-names PRIVATE holly::unicode)
  target_compile_definitions(holly-names PRIVATE HOLLY_HAS_UNICODE)
endif()
