# cmake -DPROGRAM=path [-DARGUMENTS=list] [-DSTATUS=0] -DEXPECTED=file -P expect_output.cmake
# Fails unless the program exits with STATUS and prints exactly what the file holds.
if(NOT DEFINED STATUS)
  set(STATUS 0)
endif()
execute_process(COMMAND ${PROGRAM} ${ARGUMENTS} RESULT_VARIABLE status OUTPUT_VARIABLE actual)
file(READ ${EXPECTED} expected)
if(NOT "${actual}" STREQUAL "${expected}")
  message(NOTICE "--- expected\n${expected}--- printed\n${actual}---")
  message(FATAL_ERROR "${PROGRAM} did not print what ${EXPECTED} holds")
endif()
if(NOT status STREQUAL STATUS)
  message(FATAL_ERROR "${PROGRAM} exited with ${status}, not ${STATUS}")
endif()
