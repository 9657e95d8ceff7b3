#!/usr/bin/env bash
# usage: fuzz/run.sh [TARGET|all] [SECONDS] [LIBFUZZER FLAGS...]
# Builds and runs libFuzzer targets. Run it as ./dev fuzz, which configures build-fuzz/ first.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

targets=(parse format edits dump decode grammar lsp pattern rules elm_format)
chosen=${1:-all} seconds=${2:-60}

if [[ " all ${targets[*]} " != *" $chosen "* || ! $seconds =~ ^[1-9][0-9]*$ ]]; then
  echo "usage: ./dev fuzz [TARGET] [SECONDS], where TARGET is one of: all ${targets[*]}" >&2
  exit 2
fi
[[ $chosen == all ]] || targets=("$chosen")

ninja -C build-fuzz -j "$(getconf _NPROCESSORS_ONLN)" "${targets[@]/#/fuzz-}" >&2

status=0
for target in "${targets[@]}"; do
  corpus=build-fuzz/corpus/$target findings=build-fuzz/findings/$target
  mkdir -p "$corpus" "$findings"
  [[ ! -d fuzz/regressions/$target ]] || cp "fuzz/regressions/$target"/* "$corpus"
  if ! HOLLY_FUZZ_SEEDS=$corpus "build-fuzz/fuzz/fuzz-$target" -max_total_time="$seconds" -max_len=4096 -timeout=20 \
    -dict=fuzz/tokens.dict -artifact_prefix="$findings/" -print_final_stats=1 "${@:3}" "$corpus"; then
    echo "fuzz: $target failed; its input is in $findings" >&2
    status=1
  fi
done
exit "$status"
