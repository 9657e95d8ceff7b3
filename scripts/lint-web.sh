#!/usr/bin/env bash
# Type-checks and lints all TypeScript.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

scripts/node-modules.sh
node_modules/.bin/tsc
node_modules/.bin/eslint --config scripts/eslint.config.js --max-warnings 0 bindings/wasm/src playground/src tests/web \
  bench/*.ts
