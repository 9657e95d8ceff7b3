# Runs holly-grammar as a build would, in the current folder.

function(expect status message)
  execute_process(COMMAND ${GENERATOR} ${ARGN} RESULT_VARIABLE actual_status ERROR_VARIABLE errors)
  if(NOT actual_status EQUAL status OR NOT errors MATCHES "${message}")
    message(FATAL_ERROR "holly-grammar ${ARGN} exited with ${actual_status} and said: ${errors}")
  endif()
endfunction()

set(target --name demo --namespace demo --out out)
file(REMOVE_RECURSE out)
file(WRITE good.grammar "%keywords 'go'\nSourceFile = 'go'*\n")
file(WRITE bad.grammar "%keywords 'go'\n\nSourceFile = 'stop'\n")

expect(2 "^usage: " good.grammar --name)
expect(2 "cannot read absent.grammar: No such file" absent.grammar ${target})
expect(2 "cannot write good.grammar/" good.grammar --name demo --namespace demo --out good.grammar)
expect(1 "^bad.grammar:3: error: the token 'stop' is not declared\n$" bad.grammar ${target})
if(EXISTS out)
  message(FATAL_ERROR "a wrong grammar left files behind")
endif()

expect(0 "^$" good.grammar ${target})
execute_process(COMMAND touch -t 200101010000 out/include/holly/demo/kinds.h COMMAND_ERROR_IS_FATAL ANY)
expect(0 "^$" good.grammar ${target})
file(TIMESTAMP out/include/holly/demo/kinds.h year %Y)
if(NOT year EQUAL 2001)
  message(FATAL_ERROR "an unchanged file was written again")
endif()
