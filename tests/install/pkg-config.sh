#!/usr/bin/env bash
# C++ and C programs build with the flags of the installed holly.pc, and keep their own allocator.
# shellcheck source=tests/install/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

install_holly
PKG_CONFIG_PATH=$(dirname "$(find "$work/prefix" -name holly.pc)")
export PKG_CONFIG_PATH
read -ra flags < <(pkg-config --cflags --libs holly)

"${CXX:-c++}" -std=c++20 host/format.cpp host/allocator.c -o format "${flags[@]}"
expect_formats ./format
"${CC:-cc}" -std=c99 -D_GNU_SOURCE host/format.c host/allocator.c -o format-c "${flags[@]}"
expect_formats ./format-c
[[ -x $(pkg-config --variable=grammar_generator holly) ]] || fail "holly.pc does not lead to the grammar generator"

# Naming mimalloc first does hand the program over to it, which the check of the allocator must notice.
"${CC:-cc}" -D_GNU_SOURCE host/format.c host/allocator.c -o taken-over -Wl,--no-as-needed -lmimalloc "${flags[@]}"
! ./taken-over <untidy.gruel &>/dev/null || fail "a replaced allocator went unnoticed"
