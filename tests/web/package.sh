#!/usr/bin/env bash
# Installs the tarball of ./dev wasm in an empty folder, then compiles and runs package.test.ts there against it,
# as it is today and as each release had it.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

echo '{"type": "module", "private": true}' >package.json
npm install --offline --no-audit --no-fund "$root"/build-wasm/holly-wasm-*.tgz

# run_test FOLDER SAMPLES
run_test() {
  cp "$1/package.test.ts" .
  "$root/node_modules/.bin/tsc" --strict --module nodenext --target es2022 --lib es2022 \
    --typeRoots "$root/node_modules/@types" --types node package.test.ts
  SAMPLES=$2 node package.test.js
}

run_test "$root/tests/web" "$root/playground/samples"
for release in "$root"/tests/release/*/; do
  run_test "$release" "$release/inputs"
done
