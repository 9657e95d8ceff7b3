#!/bin/bash
# starter-rules.sh HOLLY RULES: GHC is the oracle. programs/Starter.hs must change under each rule of the file RULES
# alone, and under all together, and print the same every time.
set -euo pipefail
holly=$1
program=$(dirname "$0")/programs/Starter.hs
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

runghc "$program" >"$work/before"
test -s "$work/before"
awk -v work="$work" '/^\[\[rule\]\]/ { count++ } count { print > (work "/rule-" count ".toml") }' "$2"

for rules in "$work"/rule-*.toml "$2"; do
  sed -n 's/^id = //p' "$rules" | xargs
  cp "$program" "$work/Main.hs"
  # One fix can make a match for another rule.
  "$holly" lint --rules "$rules" --fix "$work/Main.hs" || test "$rules" = "$2"
  if cmp -s "$program" "$work/Main.hs"; then
    echo "nothing changed" >&2
    exit 1
  fi
  runghc "$work/Main.hs" </dev/null | diff "$work/before" -
done
