holly_test(grammar USES holly-generator)

if(NOT HOLLY_HOST_BUILD)
  add_test(NAME test-generator COMMAND ${CMAKE_COMMAND} -DGENERATOR=$<TARGET_FILE:holly::grammar>
                                       -P ${CMAKE_CURRENT_SOURCE_DIR}/generator_test.cmake)
endif()
