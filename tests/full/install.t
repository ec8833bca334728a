#!/bin/sh
# Installs from the tarball, removes the source, and uses what is left as a stranger would.
. tests/support/tap.sh
root=$PWD prefix="$tmp/my prefix"
version=$(sed -n 's/^version: //p' CITATION.cff)
unset MAKEFLAGS MAKELEVEL BUILD CFLAGS DLCE_BUILD

in_source() {
    gives 0 '' make -s -C "$tmp/dlce-$version" -j2 CFLAGS=-O0 LDCONFIG=true "$@"
}

files_in() {
    (cd "$1" && find . ! -type d | sort)
}

check "make dist" gives 0 '' make -s BUILD="$tmp/dist" dist
check "the tarball has the version of CITATION.cff" tar -xzf "$tmp/dist/dlce-$version.tar.gz" -C "$tmp"
check "make install" in_source install PREFIX="$prefix"
check "make install with DESTDIR" in_source install PREFIX=/usr DESTDIR="$tmp/stage"
check "installs the same files" [ "$(files_in "$prefix")" = "$(files_in "$tmp/stage/usr")" ]
check "and keeps DESTDIR out of dlce.pc" grep -qx libdir=/usr/lib "$tmp/stage/usr/lib/pkgconfig/dlce.pc"
touch "$tmp/stage/usr/bin/other"
check "make uninstall" in_source uninstall PREFIX=/usr DESTDIR="$tmp/stage"
check "removes all that is ours and no more" [ "$(find "$tmp/stage" ! -type d -o -name dlce)" = "$tmp/stage/usr/bin/other" ]
check "a relative PREFIX is refused" gives 2 'must begin with /' make -s -C "$tmp/dlce-$version" install PREFIX=here
check "an unpacked tarball makes a tarball" in_source dist
check "of the same files" [ "$(tar -tzf "$tmp/dist/dlce-$version.tar.gz" | sort)" = \
    "$(tar -tzf "$tmp/dlce-$version/build/dlce-$version.tar.gz" | sort)" ]

rm -rf "$tmp/dlce-$version"
mkdir "$tmp/elsewhere" && cd "$tmp/elsewhere" || exit 1
PATH=$prefix/bin:${PATH#*:}
export PKG_CONFIG_PATH="$prefix/lib/pkgconfig"
example=$prefix/share/dlce/cases/ex2.txt

check "dlce-verify runs" gives 0 '' dlce-verify --cert ex2.json "$example"
check "dlce-check runs" gives 0 '' dlce-check ex2.json
check "dlce-gen runs" gives 0 '' dlce-gen export "$example" ex2.npz
check "dlce-compare runs" gives 0 '' dlce-compare "$example" ex2.npz
for program in dlce-verify dlce-check dlce-compare dlce-gen; do
    check "man $program" gives 0 'EXIT STATUS' man -M "$prefix/share/man" $program
done

api=$(grep -o 'dlce_[a-z_]*(' "$prefix/include/dlce.h" | tr -d '(' | grep -vx -e dlce_progress -e dlce_cancel | sort -u)
defined() {
    nm --defined-only "$@" | awk 'NF == 3 { print $3 }' | sort
}
check "the shared library exports the header's functions and no more" [ "$(defined -D "$prefix/lib/libdlce.so")" = "$api" ]
check "so does the static library" [ "$(defined -g "$prefix/lib/libdlce.a")" = "$api" ]
check "the shared library is versioned" gives 0 "[libdlce.so.${version%%.*}]" readelf -d "$prefix/lib/libdlce.so"
check "pkg-config knows the version" gives 0 "$version" pkg-config --modversion dlce

sed -n '/^```c file=example.c$/,/^```$/{/^```/!p}' "$root/docs/api.md" >example.c
echo 'int fail, allocate, grow;' >own_names.c
ln -s "$prefix/share/dlce/cases" cases
compile() {
    eval "gives 0 '' cc -Wall -Wextra -Werror example.c own_names.c $*"
}
check "the manual's example builds" compile -o shared "$(pkg-config --cflags --libs dlce)"
check "and runs" gives 0 '' env LD_LIBRARY_PATH="$prefix/lib" ./shared
mv "$tmp/out" shared.out
for limit in '-d 120000' '-v 150000'; do
    check "under ulimit $limit the library gives up, rather than hang" gives 3 'out of memory' \
        env LD_LIBRARY_PATH="$prefix/lib" timeout 60 sh -c "ulimit $limit; ./shared"
done
rm "$prefix"/lib/libdlce.so*
check "it builds on the static library, beside names that dlce uses inside" \
    compile -o static "$(pkg-config --static --cflags --libs dlce)"
check "and runs" gives 0 '' ./static
check "with the same output" sh -c '[ -s shared.out ] && cmp shared.out "$0"' "$tmp/out"
done_testing
