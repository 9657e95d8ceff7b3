#!/usr/bin/env bash
# Checks the given files, or every file of the project. Run it as ./dev lint, which configures build/ first.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

if (($# > 0)); then
  files=("$@")
else
  mapfile -t files < <(git ls-files --cached --others --exclude-standard)
fi

# matching PATTERN prints the files whose paths match, a line each. A release's programs stay as they were.
matching() {
  printf '%s\n' "${files[@]}" | grep -v '^tests/release/[0-9]' | grep -E "$1" || true
}

matching '\.(c|cpp|h)$' | xargs -r clang-format-19 --dry-run --Werror
# In version 12 of {fmt}, that header no longer has fmt::format.
if matching '\.(cpp|h|md)$' | xargs -r grep -Hn '<fmt/core\.h>'; then
  echo "lint: include <fmt/format.h> instead" >&2 && exit 1
fi
# Nor, from version 11, has <fmt/format.h> fmt::join.
for joiner in $(matching '\.(cpp|h)$' | xargs -r grep -l 'fmt::join'); do
  grep -qE '<fmt/ranges\.h>|<holly/cst/formatters\.h>' "$joiner" && continue
  echo "lint: $joiner needs <fmt/ranges.h> for fmt::join" >&2 && exit 1
done
matching '\.sh$|^dev$|^\.ci/run$' | xargs -r shellcheck -x
matching '\.py$' | xargs -r flake8 --max-line-length 120 --extend-ignore E203
matching '\.py$' | xargs -r mypy --strict --cache-dir build/mypy

[[ -z $(matching '^(playground|bindings/wasm)/') ]] || scripts/lint-web.sh

# units prints what the build compiles for each source on standard input: its unity file, if it is in one. Linting
# those reads each header once a library instead of once a source.
units() {
  local includes source unit
  includes=$(grep -oP '"file": "\K[^"]*/unity_[^"]*' build/compile_commands.json | xargs -r grep -H '^#include')
  while read -r source; do
    unit=$(grep -m 1 -F "\"$PWD/$source\"" <<<"$includes" || true)
    unit=${unit%%:#include*}
    echo "${unit:-$source}"
  done
}

# The Windows side needs headers that only its own port has.
matching '\.(c|cpp)$' | sed '\|^system/src/windows/|d' | units | sort -u |
  xargs -r -n 1 -P "$(getconf _NPROCESSORS_ONLN)" \
    clang-tidy-19 -p build --quiet --extra-arg=-Wno-unknown-warning-option --extra-arg=-Wno-deprecated-declarations \
    2> >(grep -v 'warnings\? generated' >&2)
