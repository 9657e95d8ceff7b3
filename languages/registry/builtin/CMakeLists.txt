holly_library(languages USES holly::registry)

foreach(name IN ITEMS gruel elm dwscript haskell fmt)
  if(TARGET holly::${name})
    string(TOUPPER ${name} upper)
    target_link_libraries(holly-languages PRIVATE holly::${name})
    target_compile_definitions(holly-languages PRIVATE HOLLY_HAS_${upper})
  endif()
endforeach()
