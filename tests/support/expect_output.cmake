# cmake -DCOMMAND=list [-DINPUT=file] -DEXPECTED=file -P expect_output.cmake
# Fails unless the program succeeds and prints exactly what the expected file holds.
if(INPUT)
  set(redirect INPUT_FILE ${INPUT})
endif()
execute_process(COMMAND ${COMMAND} ${redirect} OUTPUT_VARIABLE actual COMMAND_ERROR_IS_FATAL ANY)
file(READ ${EXPECTED} expected)
if(NOT "${actual}" STREQUAL "${expected}")
  message(NOTICE "--- expected\n${expected}--- printed\n${actual}---")
  message(FATAL_ERROR "${COMMAND} did not print what ${EXPECTED} holds")
endif()
