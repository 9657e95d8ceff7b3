# What `cpack` gives: a tarball, and on Debian a .deb.

set(CPACK_GENERATOR TGZ)
if(EXISTS /etc/debian_version)
  list(APPEND CPACK_GENERATOR DEB)
endif()

set(CPACK_PACKAGE_VENDOR "The Holly project")
set(CPACK_PACKAGE_CONTACT ${CPACK_PACKAGE_VENDOR})
set(CPACK_PACKAGE_DESCRIPTION
    "C++20 and C libraries that parse, edit and format source code without losing a
byte, their grammar generator, and the holly command: a formatter, refactoring
tool and language server for Gruel, Elm, DWScript and Haskell.")
set(CPACK_STRIP_FILES ON)
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_IGNORE_FILES "/\\.git(/|$)" "/build[^/.]*/" "/node_modules/" "/dist/")
set(CPACK_VERBATIM_VARIABLES ON)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
# dpkg-shlibdeps adds what the programs load; these are what find_package(holly) and holly.pc look for.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libfmt-dev (>= 9)")
if(HOLLY_MIMALLOC)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libmimalloc-dev (>= 2)")
endif()
if(HOLLY_RE2_LINKS AND HOLLY_REGEX)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libre2-dev")
endif()
set(CPACK_DEBIAN_PACKAGE_SUGGESTS librapidcheck-dev)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)

include(CPack)
