#!/usr/bin/env bash
# playground.sh [SCRIPT...] runs scripts that drive the playground, most of them in headless Chromium; by default its
# tests. It needs ./dev wasm first.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

CHROMIUM=${CHROMIUM:-$(command -v chromium)} || { echo "chromium is not on PATH; set CHROMIUM" >&2 && exit 1; }
export CHROMIUM
(($#)) || set -- tests/web/outline.test.ts tests/web/playground.test.ts
for script in "$@"; do
  program=build-wasm/$(basename "$script" .ts).mjs
  node_modules/.bin/esbuild "$script" --bundle --platform=node --format=esm --external:playwright-core \
    --log-level=warning --outfile="$program"
  node "$program"
done
