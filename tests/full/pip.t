#!/bin/sh
# pip installs the package from a checkout, an sdist, a wheel and a git URL, and it runs with the source removed.
. tests/support/tap.sh
source=$tmp/source python=$tmp/venv/bin/python
version=$(sed -n 's/^version: //p' CITATION.cff)
unset MAKEFLAGS MAKELEVEL BUILD DLCE_BUILD PYTHONPATH
export CFLAGS=-O0 PIP_NO_INDEX=1 PIP_NO_CACHE_DIR=1 PIP_DISABLE_PIP_VERSION_CHECK=1
if command -v ccache >/dev/null; then # the library is built three times
    export CC="ccache ${CC:-cc} -fpch-preprocess" CCACHE_DIR="$tmp/ccache" CCACHE_SLOPPINESS=pch_defines,time_macros
fi

pip_installs() {
    gives 0 "Successfully installed dlce-$version" "$python" -m pip install --no-build-isolation "$1"
}

# Uses the package from another folder, and removes it.
works() {
    (cd / && gives 0 "$tmp/venv 1 5.0" "$python" -c "
import dlce, os, sys
assert dlce.__file__.startswith(sys.prefix) and os.path.exists(dlce.__path__[0] + '/py.typed')
dlce.testing.assert_matches(dlce.testing.suite('easy')[0], rank=1)
f = dlce.svd([[3, 4]])
print(sys.prefix, f.rank, f.s[0])") && gives 0 "Successfully uninstalled" "$python" -m pip uninstall -y dlce
}

make -s BUILD="$tmp/dist" dist && mkdir "$source" &&
    tar -xzf "$tmp/dist/dlce-$version.tar.gz" -C "$source" --strip-components=1
git -C "$source" init -q && git -C "$source" add -A &&
    git -C "$source" -c user.name=test -c user.email=test@example.invalid commit -qm source
check "a virtual environment" /usr/bin/python3 -m venv --system-site-packages --without-pip "$tmp/venv"
cd "$tmp" || exit 1

check "pip installs a git URL" pip_installs "git+file://$source"
check "and that works" works
check "a failed build says what to install" gives 1 "scripts/install-packages build" \
    env CC=false "$python" -m pip install --no-build-isolation "$source"
check "pip installs a checkout" pip_installs "$source"
check "an sdist and a wheel are built" gives 0 "Successfully built" "$python" -m build -n --sdist --wheel -o built "$source"
check "which leaves the checkout clean" test -z "$(git -C "$source" status --porcelain)"
rm -rf "$source"
check "the checkout's package works without it" works
check "pip installs the wheel" pip_installs built/dlce-*.whl
check "which is for this platform only" test ! -e "built/dlce-$version-py3-none-any.whl"
check "and works" works
check "pip installs the sdist" pip_installs "built/dlce-$version.tar.gz"
check "and that works" works
done_testing
