#!/usr/bin/env bash
# build.sh [NATIVE_BUILD] builds the npm package in dist/ and packs it into build-wasm/. The native build, by default
# build/, supplies the generators that a cross build cannot run. ./dev wasm makes it and then calls this.
set -euo pipefail

package=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(cd "$package/../.." && pwd)
native=$(cd "${1:-$root/build}" && pwd)
out=$root/build-wasm

"$root/scripts/node-modules.sh"
cmake -S "$root" -B "$out" -G Ninja --toolchain "$package/wasi.cmake" --log-level=WARNING \
  -DCMAKE_CXX_FLAGS_RELEASE="-O2 -DNDEBUG" -DHOLLY_HOST_BUILD="$native" -DHOLLY_WERROR=ON \
  -DHOLLY_CLI=OFF -DHOLLY_LSP=OFF -DHOLLY_TESTS=OFF -DHOLLY_INSTALL=OFF
ninja -C "$out" -j "$(getconf _NPROCESSORS_ONLN)" holly-wasm

cd "$package"
rm -rf dist
"$root/node_modules/.bin/tsc"
cp "$out/holly.wasm" dist/
cp "$root/docs/wasm.md" README.md
rm -f "$out"/holly-wasm-*.tgz
echo "$out/$(npm pack --ignore-scripts --pack-destination "$out" --loglevel=error)"
