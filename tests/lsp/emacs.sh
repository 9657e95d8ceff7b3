#!/usr/bin/env bash
# Emacs loads the eglot snippet of docs/editors.md, types into Gruel and DWScript, and renames across two Elm files.
set -euo pipefail

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
PATH=$(dirname "$1"):$PATH
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"
export HOME=$folder

# shellcheck disable=SC2016
sed -n '/^```elisp$/,/^```$/{//!p}' "$here/../../docs/editors.md" >init.el
printf 'module Shapes exposing (area)\n\narea = 1\n' >Shapes.elm
printf 'module Main exposing (a)\n\nimport Shapes\n\na = ( "😀", Shapes.area )\n' >Main.elm
cat ./*.elm | sed 's/area/size/g' >renamed

# Eglot asks before it edits a file that is not open.
emacs --batch -f package-initialize -l init.el -l "$here/emacs.el" <<<y
printf 'fn f() {\n  let a = 1;\n  if a {\n    g(a, 2);\n  }\n}\n' | cmp - a.gruel
printf 'begin\n  a := 1;\nend;\n' | tee expected | cmp - a.dws
cmp expected a.pas
cat ./*.elm | cmp renamed -
