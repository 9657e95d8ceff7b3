# shellcheck shell=bash disable=SC2154
# ./dev test --ports: the tests on other systems. Each port is tests/ports/NAME.cmake, and builds in build-ports/NAME.

build_port() {
  local flags=(--toolchain "$root/tests/ports/$1.cmake" -DCMAKE_BUILD_TYPE=Release -DCMAKE_CXX_FLAGS_RELEASE=-O1
    -DHOLLY_INSTALL=OFF)
  # The one port that runs natively lends the others its generators, and its tests of the command.
  [[ $1 == libcxx ]] || flags+=("-DHOLLY_HOST_BUILD=$root/build-ports/libcxx")
  build_in "build-ports/$1" "${flags[@]}" -- -k 0
}

# A server that stays for a few seconds spares each program the start of a whole system.
start_wine() {
  export WINEPREFIX=$root/build-ports/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' \
    LC_ALL=C.UTF-8
  mkdir -p "$WINEPREFIX"
  wineserver --persistent=30 </dev/null >/dev/null 2>&1 || true
  wine wineboot </dev/null >"$WINEPREFIX.log" 2>&1
}

# test_ports [PORT...] goes on after a port whose tests fail, and names those at the end.
test_ports() {
  local port failed=()
  (($# > 0)) || set -- libcxx arm windows
  for port in "$@"; do
    [[ $port =~ ^(libcxx|arm|windows)$ ]] || { usage >&2 && exit 2; }
  done
  need "${build_packages[@]}" "${port_packages[@]}"
  build_port libcxx
  for port in "$@"; do
    build_port "$port"
    [[ $port != windows ]] || start_wine
    run_tests "build-ports/$port" --label-exclude big || failed+=("$port")
  done
  ((${#failed[@]} == 0)) || { echo "dev: the tests failed for: ${failed[*]}" >&2 && exit 1; }
}
