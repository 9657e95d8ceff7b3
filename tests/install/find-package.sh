#!/usr/bin/env bash
# Projects outside the checkout build on the installed CMake package.
# shellcheck source=tests/install/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

install_holly
expect_formats prefix/bin/holly fmt -
if grep -rF -e "$root" -e "$build" --include='*.cmake' --include='*.pc' prefix; then
  fail "the package refers to the checkout"
fi

build_project host host-build -DCMAKE_PREFIX_PATH="$work/prefix"
expect_formats host-build/format
expect_formats host-build/format-c
expect_formats host-build/format-c-shared
host-build/bare

for project in "$root"/examples/{json,lua,tally} "$root"/tests/release/*/tally; do
  rm -rf language language-build
  cp -r "$project" language
  build_project language language-build -DCMAKE_PREFIX_PATH="$work/prefix"
  ctest --test-dir language-build --output-on-failure --no-tests=error
done

# The tutorial's first block of commands, as it stands.
mkdir sums
awk '/^```sh$/ { inside = 1; next } inside && /^```$/ { exit } inside' "$root/docs/tutorial.md" >sums/steps.sh
(cd sums && PREFIX=$work/prefix bash -e steps.sh)
echo 'area = side + side + 1;  # roughly' | diff -u - sums/shape.sums || fail "the tutorial's rewrite went wrong"

# finds ARGS... is whether find_package(holly ARGS...) succeeds.
finds() {
  mkdir -p probe
  printf 'cmake_minimum_required(VERSION 3.25)\nproject(probe CXX)\nfind_package(holly %s REQUIRED)\n' "$*" \
    >probe/CMakeLists.txt
  cmake -S probe -B probe/build -G Ninja -DCMAKE_PREFIX_PATH="$work/prefix" &>/dev/null
}
finds 1.0 COMPONENTS cst gruel || fail "version 1.0 was not found"
! finds 1.0 COMPONENTS cobol || fail "a component that does not exist was found"
! finds 2.0 || fail "a later major version was found"
