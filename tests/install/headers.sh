#!/usr/bin/env bash
# Each installed public header compiles alone, without a warning, with g++ and with clang.
# shellcheck source=tests/install/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

install_holly
cd prefix/include
find holly -name '*.h' -not -path '*/detail/*' | sort >"$work/headers"
grep -qx holly/gruel/ast.h "$work/headers" || fail "the generated headers are not installed"

for compiler in g++ clang++-19; do
  xargs -P "$jobs" -I {} "$compiler" -std=c++20 -fsyntax-only -Wall -Wextra -Werror -I. -include {} -x c++ /dev/null \
    <"$work/headers"
done
for compiler in gcc clang-19; do
  "$compiler" -std=c99 -fsyntax-only -Wall -Wextra -Wpedantic -Werror -x c holly/c/holly.h
done
