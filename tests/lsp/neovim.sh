#!/usr/bin/env bash
# Headless Neovim edits a file with CRLF and an emoji and formats it on save. It must get the bytes of `holly fmt`.
set -euo pipefail

export HOLLY=$1
script=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)/neovim.lua
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"
export XDG_CACHE_HOME=$folder XDG_STATE_HOME=$folder XDG_DATA_HOME=$folder

printf 'fn main()->i32{\r\nlet s=("😀é",1);\r\n0}\r\n' >main.gruel
printf 'fn main()->i32{\r\nlet s=("😀é",1+2,"🎄");\r\nlet t=3;\r\n0}\r\n' | "$HOLLY" fmt --lang gruel - >expected

nvim --headless --clean -n main.gruel -S "$script" </dev/null
cmp expected main.gruel
