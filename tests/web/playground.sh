#!/usr/bin/env bash
# Runs playground.test.ts, which drives the playground in headless Chromium. It needs ./dev wasm first.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

CHROMIUM=${CHROMIUM:-$(command -v chromium)} || { echo "chromium is not on PATH; set CHROMIUM" >&2 && exit 1; }
export CHROMIUM
node_modules/.bin/esbuild tests/web/playground.test.ts --log-level=warning --outfile=build-wasm/playground.test.mjs
node build-wasm/playground.test.mjs
