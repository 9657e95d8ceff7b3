#!/usr/bin/env bash
# serve.sh [PORT] builds the playground in playground/dist and serves it on loopback, by default on the first free port
# from 8000. It needs the WebAssembly package: ./dev playground builds that and then calls this.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"

../scripts/node-modules.sh
mkdir -p dist
cp index.html style.css ../bindings/wasm/dist/holly.wasm dist/

# The program itself: npm's wrapper around it would not pass on a signal to stop.
bundle=(../node_modules/@esbuild/*/bin/esbuild src/main.ts --bundle --minify --format=esm --target=es2022 --outdir=dist
  --alias:samples=./samples --loader:.{gruel,elm,dws,hs}"=text")
"${bundle[@]}" --log-level=warning
# esbuild serves until its standard input closes, unless it is also told to watch for good.
exec "${bundle[@]}" --servedir=dist --serve="127.0.0.1:${1:-}" --watch=forever
