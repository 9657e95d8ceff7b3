#!/usr/bin/env bash
# Installs the npm packages of package-lock.json, unless they are there already.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

if ! cmp -s package-lock.json node_modules/.installed; then
  echo "dev: installing the npm packages of package.json" >&2
  npm ci --ignore-scripts --no-audit --no-fund --loglevel=error >&2
  cp package-lock.json node_modules/.installed
fi
