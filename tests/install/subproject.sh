#!/usr/bin/env bash
# A project takes Holly by FetchContent from a local git URL, with fewer and fewer of its parts.
# shellcheck source=tests/install/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# A repository of the files as they are now, committed or not.
git init -q -b main repository
git -C "$root" ls-files -z --cached --others --exclude-standard |
  tar -C "$root" --null --ignore-failed-read -T - -c | tar -C repository -x
git -C repository add -A
git -C repository -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm snapshot

echo "== The README's program, with every default"
mkdir readme
awk '/^```/ { if (inside) exit; inside = $0 == "```cpp"; next } inside' "$root/README.md" >readme/main.cpp
awk '/^```/ { if (inside) exit; inside = seen && $0 == "```text"; seen += $0 == "```cpp"; next } inside' \
  "$root/README.md" >readme/expected
cat >readme/CMakeLists.txt <<END
cmake_minimum_required(VERSION 3.25)
project(readme CXX)
include(FetchContent)
FetchContent_Declare(holly GIT_REPOSITORY file://$work/repository GIT_TAG main)
FetchContent_MakeAvailable(holly)
add_executable(readme main.cpp)
target_link_libraries(readme PRIVATE holly::elm)
END
cmake -S readme -B readme-build -G Ninja --log-level=WARNING
cmake --build readme-build -j "$jobs" --target readme
readme-build/readme | diff -u readme/expected - || fail "the README's program printed something else"

# without PACKAGE... makes the builds that follow fail if they look for one of those packages.
flags=(-DHOLLY_URL="file://$work/repository")
without() {
  for package in "$@"; do flags+=("-DCMAKE_DISABLE_FIND_PACKAGE_$package=ON"); done
}

echo "== Gruel and the formatter"
without Catch2 rapidcheck CLI11 nlohmann_json
flags+=(-DHOLLY_{ELM,DWSCRIPT,HASKELL,JSON,LSP,CLI}"=OFF")
build_project host host-build "${flags[@]}"
expect_formats host-build/format
ctest --test-dir host-build -N | grep -x 'Total Tests: 0' || fail "Holly added tests to its host"
cmake --install host-build --prefix "$work/prefix"
[[ ! -e prefix ]] || fail "Holly added files to its host's installation"

echo "== Gruel without the formatter"
build_project host host-build "${flags[@]}" -DHOLLY_FORMATTER=OFF

echo "== The bare tree"
without PkgConfig
build_project host host-build "${flags[@]}" -DHOLLY_FORMATTER=OFF -DHOLLY_GRUEL=OFF
host-build/bare
# A header in /usr/include is found with no package, so ask what the compiler read.
ninja -C host-build -t cleandead >/dev/null
ninja -C host-build -t deps >included
grep -q xxhash included || fail "ninja does not list the included headers"
! grep -E 'nlohmann|/CLI/|/dtl/|utf8proc|rapidcheck|catch2' included || fail "the bare tree read another library"
