# shellcheck shell=bash disable=SC2034
# What the installation tests share. Each takes the build folder as its argument, and works in a temporary folder.
set -euo pipefail

build=$(cd "$1" && pwd)
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
jobs=$(getconf _NPROCESSORS_ONLN)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cp -r "$root/tests/install/host" .
printf 'fn main()->i32{42}' >untidy.gruel

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# install_holly installs into prefix/ by way of another folder, so that a package which cannot be moved fails.
install_holly() {
  cmake --install "$build" --prefix "$work/first" >/dev/null
  mv first prefix
}

# build_project SOURCE FOLDER [CMAKE ARGS...]
build_project() {
  cmake -S "$1" -B "$2" -G Ninja --log-level=WARNING "${@:3}"
  cmake --build "$2" -j "$jobs"
}

# expect_formats COMMAND... checks that the command formats the Gruel on its standard input.
expect_formats() {
  "$@" <untidy.gruel >formatted.gruel || fail "$* ended with status $?"
  printf 'fn main() -> i32 {\n    42\n}\n' | diff -u - formatted.gruel || fail "$* gave the wrong text"
}
