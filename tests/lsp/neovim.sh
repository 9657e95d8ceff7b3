#!/usr/bin/env bash
# Headless Neovim edits a file with CRLF and an emoji and formats it on save. It must get the bytes of `holly fmt`.
# Then it goes to a definition in another file, and renames it in all three that hold it.
set -euo pipefail

export HOLLY=$1
script=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)/neovim.lua
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"
export XDG_CACHE_HOME=$folder XDG_STATE_HOME=$folder XDG_DATA_HOME=$folder

printf 'fn main()->i32{\r\nlet s=("😀é",1);\r\n0}\r\n' >main.gruel
printf 'fn main()->i32{\r\nlet s=("😀é",1+2,"🎄");\r\nlet t=3;\r\n0}\r\n' | "$HOLLY" fmt --lang gruel - >expected

mkdir src
printf 'module Shapes exposing (area)\n\narea = 1\n' >src/Shapes.elm
printf 'module Main exposing (a)\n\nimport Shapes\n\na = ( "😀", Shapes.area )\n' >src/Main.elm
printf 'module Other exposing (b)\r\n\r\nimport Shapes exposing (area)\r\n\r\nb = { area = area }\r\n' >src/Other.elm
cat src/* | sed 's/area/size/g; s/{ size/{ area/' >renamed

nvim --headless --clean -n main.gruel -S "$script" </dev/null
cmp expected main.gruel
cat src/* | cmp renamed -
