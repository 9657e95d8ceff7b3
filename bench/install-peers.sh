#!/usr/bin/env bash
# Unpacks into bench/node_modules the peers that the benchmark measures and the packages whose Elm it reads. Only
# their own files are needed, so their dependencies and install scripts are left out.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"

# unpack FOLDER PACKAGE@VERSION
unpack() {
  local folder=node_modules/$1 tarball
  [[ $(cat "$folder/.unpacked" 2>/dev/null) != "$2" ]] || return 0
  echo "dev: fetching $2 from npm" >&2
  rm -rf "$folder" && mkdir -p "$folder"
  tarball=$(npm pack --silent --pack-destination "$folder" "$2")
  tar -xzf "$folder/$tarball" -C "$folder" --strip-components=1
  rm "$folder/$tarball"
  echo "$2" >"$folder/.unpacked"
}

unpack tree-sitter tree-sitter@0.25.1
unpack tree-sitter-elm @elm-tooling/tree-sitter-elm@5.9.4
unpack tree-sitter-haskell tree-sitter-haskell@0.23.1
unpack tree-sitter-lua @tree-sitter-grammars/tree-sitter-lua@0.4.1
unpack tree-sitter-json tree-sitter-json@0.24.8
[[ ${1:-} != --parsers-only ]] || exit 0

# The package elm-format 0.8.8 is a Node.js launcher for this program, and the launcher's time should not count.
program=@avh4/elm-format-$(node -p 'process.platform + "-" + process.arch')
unpack elm-format "$program@$(npm view elm-format@0.8.8 "optionalDependencies.$program")"
# So is @ast-grep/cli, whose programs for Linux are named for their C library too.
program=@ast-grep/cli-$(node -p 'process.platform + "-" + process.arch + (process.platform == "linux" ? "-gnu" : "")')
unpack ast-grep "$program@0.51.3"
unpack elm/elm-land elm-land@0.20.1
unpack elm/elm-pages elm-pages@3.1.3
unpack elm/elm-review elm-review@2.13.5
unpack elm/elm-test elm-test@0.19.1
