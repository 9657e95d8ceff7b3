if(TARGET holly::cli AND TARGET holly::fmt AND TARGET holly::properties AND NOT CMAKE_CROSSCOMPILING)
  add_test(NAME example-commands COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/commands.sh $<TARGET_FILE:json>
                                         $<TARGET_FILE:lua> $<TARGET_FILE:tally>)
endif()
