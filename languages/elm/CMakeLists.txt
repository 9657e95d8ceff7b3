holly_language(elm USES holly::unicode)

if(TARGET holly::fmt)
  file(GLOB sources CONFIGURE_DEPENDS elm-format/*.cpp)
  target_sources(holly-elm PRIVATE ${sources})
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP elm-format)
endif()
