#!/bin/bash
# same-output.sh HOLLY: GHC is the oracle. Each program in programs/ must print the same after the refactorings that
# its "-- refactor:" lines name, and each of its "-- refused:" lines must be refused.
set -euo pipefail
holly=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for program in "$(dirname "$0")"/programs/*.hs; do
  runghc "$program" >"$work/before"
  test -s "$work/before"
  cp "$program" "$work/Main.hs"
  while read -r -a call; do
    cp "$work/Main.hs" "$work/previous"
    echo "$(basename "$program"): ${call[*]}"
    "$holly" refactor "${call[@]}" "$work/Main.hs"
    if cmp -s "$work/previous" "$work/Main.hs"; then
      echo "nothing changed" >&2
      exit 1
    fi
    runghc "$work/Main.hs" </dev/null | diff "$work/before" -
  done < <(sed -n 's/^-- refactor: //p' "$program")

  while read -r -a call; do
    status=0
    "$holly" refactor "${call[@]}" --emit stdout "$program" >/dev/null || status=$?
    test "$status" -eq 1
  done < <(sed -n 's/^-- refused: //p' "$program")
done
