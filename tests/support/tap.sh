# TAP for the shell tests. Source it from the project's root; it puts the programs on the PATH.
PATH=${DLCE_BUILD:-$PWD/build}:$PATH
tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT
points=0
failures=0

# check DESCRIPTION COMMAND...: passes when the command succeeds.
check() {
    description=$(printf %s "$1" | tr '#\n' '  ')
    shift
    points=$((points + 1))
    if "$@"; then
        printf 'ok %d - %s\n' "$points" "$description"
    else
        printf 'not ok %d - %s\n' "$points" "$description"
        failures=$((failures + 1))
    fi
}

# gives STATUS TEXT COMMAND...: the command exits so and prints the text. Its output stays in $tmp/out.
gives() {
    want=$1 text=$2
    shift 2
    "$@" >"$tmp/out" 2>&1
    got=$?
    [ "$got" = "$want" ] && { [ -z "$text" ] || grep -qF -- "$text" "$tmp/out"; } && return
    printf '# wanted exit %s and "%s"; got exit %s:\n' "$want" "$text" "$got" >&2
    tail -n 15 "$tmp/out" | sed 's/^/#   /' >&2
    return 1
}

skip() {
    points=$((points + 1))
    printf 'ok %d # SKIP %s\n' "$points" "$1"
}

done_testing() {
    echo "1..$points"
    [ "$failures" = 0 ] && [ "$points" -gt 0 ]
}
