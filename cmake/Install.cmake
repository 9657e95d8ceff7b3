# What `cmake --install` gives: headers, libraries, programs, the CMake package and the pkg-config file.

option(HOLLY_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
if(NOT HOLLY_INSTALL)
  return()
endif()

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# holly_install_library(TARGET) installs a library with the headers of its folder, written or generated.
function(holly_install_library target)
  install(TARGETS ${target} EXPORT holly-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})

  get_target_property(source_dir ${target} SOURCE_DIR)
  get_target_property(binary_dir ${target} BINARY_DIR)
  if(EXISTS ${source_dir}/include)
    install(DIRECTORY ${source_dir}/include/ TYPE INCLUDE)
  endif()
  if(TARGET ${target}-generated)
    install(DIRECTORY ${binary_dir}/generated/include/ TYPE INCLUDE)
  endif()
endfunction()

# holly_install_cmake_package() installs what find_package(holly) reads.
function(holly_install_cmake_package)
  set(folder ${CMAKE_INSTALL_LIBDIR}/cmake/holly)
  set(config ${PROJECT_BINARY_DIR}/package/holly-config)
  configure_package_config_file(cmake/holly-config.cmake.in ${config}.cmake INSTALL_DESTINATION ${folder}
                                NO_SET_AND_CHECK_MACRO NO_CHECK_REQUIRED_COMPONENTS_MACRO)
  write_basic_package_version_file(${config}-version.cmake COMPATIBILITY SameMajorVersion)
  install(EXPORT holly-targets NAMESPACE holly:: DESTINATION ${folder})
  install(FILES ${config}.cmake ${config}-version.cmake cmake/HollyGrammar.cmake DESTINATION ${folder})
endfunction()

# holly_install_pkg_config(LIBRARIES...) installs holly.pc. Each library must come after those that it uses.
function(holly_install_pkg_config)
  foreach(library IN LISTS ARGN)
    get_target_property(file ${library} OUTPUT_NAME)
    if(NOT file)
      set(file ${library})
    endif()
    list(PREPEND flags -l${file})
  endforeach()
  if(HOLLY_MIMALLOC)
    # A shared mimalloc exports malloc and operator new; the host keeps its own if the system's libraries come first.
    if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
      list(APPEND flags -Wl,--push-state,--no-as-needed,-l:libstdc++.so.6,-l:libc.so.6,--pop-state)
    endif()
    list(APPEND flags -lmimalloc)
  endif()
  list(JOIN flags " " libraries)

  # Paths are relative to the file itself, so that an unpacked tarball works wherever it is put.
  set(here ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
  cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_INCLUDEDIR BASE_DIRECTORY ${here} OUTPUT_VARIABLE to_include)
  cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_BINDIR BASE_DIRECTORY ${here} OUTPUT_VARIABLE to_bin)
  configure_file(cmake/holly.pc.in package/holly.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/package/holly.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

get_property(holly_libraries GLOBAL PROPERTY HOLLY_LIBRARIES)
foreach(library IN LISTS holly_libraries)
  holly_install_library(${library})
endforeach()
install(TARGETS holly-cst EXPORT holly-targets)
if(TARGET holly-c-shared)
  holly_install_library(holly-c-shared)
endif()
if(TARGET holly-grammar)
  install(TARGETS holly-grammar EXPORT holly-targets)
endif()
if(TARGET holly)
  install(TARGETS holly)
  install(FILES cli/holly.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES cli/completions/holly.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME holly)
  # Debian's zsh reads vendor-completions under /usr; every zsh reads site-functions under /usr/local.
  foreach(folder vendor-completions site-functions)
    install(FILES cli/completions/_holly DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/${folder})
  endforeach()
endif()
install(DIRECTORY docs/ TYPE DOC)
holly_install_cmake_package()
holly_install_pkg_config(${holly_libraries})

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Package.cmake)
endif()
