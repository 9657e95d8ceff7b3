foreach(name gruel elm dwscript haskell)
  string(TOUPPER ${name} option)
  if(HOLLY_${option})
    add_subdirectory(${name})
  endif()
endforeach()

add_subdirectory(registry)
