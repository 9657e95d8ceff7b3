# shellcheck shell=bash disable=SC2034
# The Debian packages that each part of ./dev needs.

build_packages=(g++ cmake ninja-build pkg-config git patch libmimalloc-dev libxxhash-dev libfmt-dev libutf8proc-dev
  libcli11-dev libtomlplusplus-dev libre2-dev nlohmann-json3-dev catch2 librapidcheck-dev)
clang_packages=(clang-19 lld-19 libclang-rt-19-dev)
# llvm-19 has the symbolizer for stack traces.
fuzz_packages=("${clang_packages[@]}" llvm-19)
node_packages=(nodejs npm)
wasm_packages=("${clang_packages[@]}" "${node_packages[@]}" libc++-19-dev-wasm32 libc++abi-19-dev-wasm32
  libclang-rt-19-dev-wasm32 wasi-libc)
bench_packages=("${node_packages[@]}" libbenchmark-dev time lua-penlight lua-check)
lint_packages=("${bench_packages[@]}" git clang-format-19 clang-tidy-19 shellcheck flake8 mypy)
big_test_packages=(neovim emacs-nox elpa-eglot ghc chromium dpkg-dev file git)
port_packages=(clang-19 lld-19 llvm-19 libc++-19-dev libc++abi-19-dev g++-aarch64-linux-gnu qemu-user
  g++-mingw-w64-x86-64-posix wine wine64)

is_installed() {
  # Node.js often comes from elsewhere, and Debian's packages would conflict with it.
  case $1 in
    nodejs) command -v node >/dev/null ;;
    npm) command -v npm >/dev/null ;;
    *) [[ $(dpkg-query -W -f='${db:Status-Status}' "$1" 2>/dev/null) == installed ]] ;;
  esac
}

# need PACKAGE... installs those that are missing, or on another system names them.
need() {
  if ! command -v apt-get >/dev/null; then
    echo "dev: this is not Debian, so install the equivalents of these yourself: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  ((EUID == 0)) || as_root=(sudo)
  echo "dev: installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" \
    </dev/null >&2
}
