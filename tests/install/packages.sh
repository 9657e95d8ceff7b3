#!/usr/bin/env bash
# CPack builds a tarball and a .deb that hold working programs, and the .deb names what it needs.
# shellcheck source=tests/install/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

cpack --config "$build/CPackConfig.cmake" -G 'TGZ;DEB' -B "$work"

mkdir unpacked
tar -C unpacked --strip-components=1 -xf holly-*.tar.gz
expect_formats unpacked/bin/holly fmt -

dpkg-deb --extract holly_*.deb deb
expect_formats deb/usr/bin/holly fmt -
for file in holly-grammar holly.1 holly.pc holly-config.cmake holly-config-version.cmake libholly-cst.a libholly.so.1 \
  tree.h _holly; do
  [[ -n $(find deb/usr -name "$file") && -n $(find unpacked -name "$file") ]] || fail "a package lacks $file"
done

depends=$(dpkg-deb --field holly_*.deb Depends)
for package in libc6 libmimalloc2.0 libmimalloc-dev libfmt-dev; do
  [[ $depends == *"$package "* ]] || fail "the .deb does not depend on $package, only on $depends"
done
dpkg-checkbuilddeps -d "$depends" /dev/null || fail "this system, which built the .deb, could not install it"
