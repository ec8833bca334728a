#!/bin/sh
# scripts/install-packages, on a PATH where the package tools are stand-ins that only take notes.
. tests/support/tap.sh
mkdir "$tmp/bin"
for tool in sh sed grep awk env make dpkg; do
    ln -s "$(command -v $tool)" "$tmp/bin/$tool"
done

stand_in() {
    printf '#!/bin/sh\n%s\n' "$2" >"$tmp/bin/$1"
    chmod +x "$tmp/bin/$1"
}

# with SETTING... GROUP...: the notes go to $tmp/notes.
with() {
    : >"$tmp/notes"
    env PATH="$tmp/bin" NOTES="$tmp/notes" CC=cc USER_ID=0 "$@"
}

noted() {
    [ "$(cat "$tmp/notes")" = "$(printf '%s\n' "$@")" ]
}

script=scripts/install-packages
stand_in cc 'exit ${NO_HEADERS:-1}'
check "elsewhere, missing libraries are named" gives 1 'FLINT 3' with $script build
check "and the build goes on when their headers are there" gives 0 'python3' with NO_HEADERS=0 $script build test
check "an unknown group" gives 2 usage with $script build tests

if ! command -v dpkg >/dev/null; then
    skip "the rest needs dpkg to compare versions"
    done_testing
    exit
fi

stand_in id 'echo $USER_ID'
stand_in apt-get 'echo "$*" >>"$NOTES"'
stand_in apt-cache 'echo "  Candidate: $FLINT"'
stand_in dpkg-query 'case " $ABSENT " in *" $4 "*) exit 1 ;; esac
    case $3 in *Version*) echo "$FLINT" ;; *) echo installed ;; esac'
install='-q install -y --no-install-recommends'
old='libflint-arb-dev libcalcium-dev libantic-dev'

check "nothing is missing" gives 0 '' with FLINT=2.9.0-5 $script build test
check "so apt is not started" noted
check "with FLINT 2.9" gives 0 'installing libflint-dev' with FLINT=2.9.0-5 ABSENT="libflint-dev $old" $script build
check "Arb and Calcium come too" noted '-q update' "$install libflint-dev $old"
check "with FLINT 3" gives 0 '' with FLINT=3.1.3-1 ABSENT="libflint-dev $old" $script build
check "they do not" noted '-q update' "$install libflint-dev"
check "an older FLINT is refused" gives 1 'needs 2.9' with FLINT=2.8.4-2 ABSENT=libflint-dev $script build
check "a user without sudo is told what to do" gives 1 'As root' with USER_ID=1000 ABSENT=mypy $script lint
stand_in sudo 'echo sudo >>"$NOTES"; exec "$@"'
check "a user with sudo" gives 0 'with sudo' with USER_ID=1000 ABSENT=mypy $script lint
check "installs through it" noted sudo '-q update' sudo "$install mypy"
check "libraries from elsewhere" gives 0 '' \
    with USER_ID=1000 NO_HEADERS=0 ABSENT="libflint-dev $old libopenblas-dev nettle-dev pkgconf" $script build
check "need neither sudo nor apt" noted

stand_in pkg-config 'case $* in "--cflags flint") echo -I/opt/f/include ;; "--libs-only-L flint") echo -L/opt/f/lib ;; esac'
check "pkg-config gives the paths of headers" gives 0 '-isystem/opt/f/include' with scripts/library-flags compile flint gmp
check "and of libraries, and one that it does not know goes by its name" \
    gives 0 '-L/opt/f/lib -Wl,-rpath,/opt/f/lib -lflint -lzip -lz' with scripts/library-flags link flint libzip zlib
check "root" gives 0 '' with ABSENT=mypy $script lint
check "does not" noted '-q update' "$install mypy"
done_testing
