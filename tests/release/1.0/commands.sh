#!/usr/bin/env bash
# commands.sh HOLLY prints what the command lines of Holly 1.0 give: standard output, status and changed files.
# Standard error is left out, since the wording of diagnostics can change.
set -u
program=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -r "$(dirname "${BASH_SOURCE[0]}")/inputs" "$work/inputs"
cd "$work/inputs" || exit 1

holly() { "$program" "$@"; }
without_words() { sed -E 's/"(message|hint)":"([^"\\]|\\.)*",//g'; }
run() {
  echo "\$ $1"
  (
    set -o pipefail
    eval "$1"
  ) 2>/dev/null
  echo "[status $?]"
}

run 'holly check .'
run 'holly check --deny-warnings --jobs 2 tree.hs counter.elm'
run 'holly fmt --emit stdout untidy.gruel'
run 'holly fmt --emit stdout untidy.elm'
run 'holly fmt --emit stdout untidy.dws'
run 'holly fmt --check untidy.gruel'
run 'holly fmt --check -j 1 shapes.gruel counter.elm'
run 'holly fmt --lang elm - <<<"a=[1,2]"'
run 'holly fmt --stdin-filename a.pas - <<<"a:=b+1;"'
run 'holly fmt --max-width 20 - <<<"fn f(first: i32, second: i32) {}"'
run 'holly fmt --max-width 20 --trailing-commas all - <<<"fn f(first: i32, second: i32) {}"'
run 'printf "fn f( ) {}\n\nfn g( ) {}\n" | holly fmt --lines 3:3 -'
run 'printf "fn f( ) {}\n\nfn g() { 1 + }\n" | holly fmt --allow-errors -'
run 'printf "// holly: off\nfn f( ) {}\n// holly: on\n\nfn g( ) {}\n" | holly fmt -'
run 'holly fmt tree.hs'
run 'holly fmt --no-such-option'
run 'holly check missing.elm'
run 'holly check --format json - <<<"fn f() { let = 1; }" | without_words'
run 'printf "fn a() {}\n\n/// Lost.\n\nfn f() {}\n" | holly check --format json --deny-warnings - | without_words'
run 'printf "{\$ifdef A}oops({\$endif}\n" | holly check --lang dwscript -'
run 'printf "{\$ifdef A}oops({\$endif}\n" | holly check --lang dwscript -D A -'
run 'holly dump --lang haskell - <<<"f x = x + 1 -- one"'
run 'holly dump --format json --lang elm - <<<"f x = g x"'
run 'holly dump --format json account.dws | holly print - | cmp - account.dws'
run 'holly comments untidy.gruel'
run 'holly refactor rename dx across --emit stdout untidy.gruel'
run 'holly refactor rename gcd Divisor --check untidy.dws'
run 'holly refactor rename dx dy untidy.gruel'
run 'printf "main = do a\n          b\n" | holly refactor rename main start --lang haskell -'
run 'printf "f x = k + x\n  where\n    k :: Int\n    k = 1\n" | holly refactor lift k --at 4 --lang haskell -'
run 'printf "f x =\n    let\n        k =\n            x\n    in\n    k\n" | holly refactor lift k --lang elm -'
run 'holly fmt untidy.gruel untidy.elm && holly fmt --check untidy.gruel untidy.elm'
run 'holly refactor rename quadrant corner untidy.elm && grep corner untidy.elm'
