#!/bin/sh
# Other builds of OpenBLAS, other flags and other systems.
. tests/support/tap.sh
unset MAKEFLAGS
compile="${CC:-cc} -Iinclude -Isrc ${CPPFLAGS:-} $(scripts/library-flags compile flint mpfr gmp)"

# The other routines need only exist.
sed -n '/dgemm_/!s/.*"\([a-z0-9]*_\)", (void \*)&routines.*/void \1(void) {}/p' src/base/blas.c >"$tmp/others.c"
$compile -shared -fPIC tests/systems/mock_blas.c "$tmp/others.c" -o "$tmp/mock.so"
$compile -DBLAS_LIBRARY="\"$tmp/mock.so\"" -O1 tests/systems/blas_caller.c src/base/blas.c -ldl -pthread -o "$tmp/caller"
export MOCK_CONFIG='OpenBLAS 0.3.21 DYNAMIC_ARCH'
check 'threads share a threaded OpenBLAS' gives 0 'side by side' "$tmp/caller"
check 'and take turns in a serial one' gives 0 'in turns' env MOCK_SERIAL=1 "$tmp/caller"
check 'one with 64-bit integers is refused' gives 3 '64-bit' env MOCK_CONFIG='OpenBLAS USE64BITINT' "$tmp/caller"

for flags in CFLAGS=-Ofast LDFLAGS=-ffast-math; do
    check "make refuses $flags" gives 2 'needs IEEE arithmetic' make -n $flags
done
for flag in -Ofast -ffinite-math-only; do
    check "the compiler refuses $flag" gives 1 'needs IEEE arithmetic' $compile $flag -E src/base/base.c -o /dev/null
done

plan() { make -n -o "$tmp/internal.a" BUILD="$tmp" SYSTEM="$1" "$tmp/dlce.o"; }
check 'the names of Mach-O have an underscore' gives 0 '-u _dlce_analyse ' plan Darwin
check 'and those of ELF have none' gives 0 '-u dlce_analyse ' plan Linux
done_testing
