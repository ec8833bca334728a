#!/bin/sh
# dlce-check as a command: options, exit statuses, streams and TAP.
. tests/support/tap.sh
good=proofs/certificates/ex2.json
sed 's/"rank": *1/"rank": 2/' $good >"$tmp/false.json"
sed 's/"q": *3/"q": 5000/' $good >"$tmp/huge.json"

check "a true certificate" gives 0 "R has rank 1" dlce-check $good
check "a false one" gives 1 "false.json: rejected: steps[0].null_R" dlce-check "$tmp/false.json"
check "one past a limit" gives 3 "undecided: q: is past the limit" dlce-check "$tmp/huge.json"
check "a missing file" gives 2 "No such file" dlce-check "$tmp/absent.json"
check "a folder" gives 2 "Is a directory" dlce-check "$tmp"
check "a case file" gives 2 "unreadable: line 1" dlce-check cases/ex2.txt
check "standard input" gives 0 "-: accepted" dlce-check - <$good
printf '\357\273\277' | cat - $good >"$tmp/marked.json"
check "a byte-order mark" gives 0 "accepted" dlce-check "$tmp/marked.json"
for released in tests/check/version[123]/*.json; do
    check "$released is accepted for ever" gives 0 "accepted" dlce-check "$released"
done
check "--unlimited" gives 0 "accepted" dlce-check --unlimited $good
check "--unlimited excuses nothing" gives 1 "rejected" dlce-check --unlimited "$tmp/false.json"
check "a false file before a true one" gives 1 "ex2.json: accepted" dlce-check "$tmp/false.json" $good
check "a false file after a true one" gives 1 "rejected" dlce-check $good "$tmp/false.json"
check "false outweighs undecided" gives 1 "" dlce-check "$tmp/false.json" "$tmp/huge.json"

check "no arguments" gives 2 "no certificate given" dlce-check
check "options alone" gives 2 "no certificate given" dlce-check --tap
check "an unknown option" gives 2 "unknown option --fast" dlce-check --fast $good
check "-- ends the options" gives 2 "--tap: unreadable" dlce-check -- --tap
check "--help" gives 0 "Examples:" dlce-check --help
check "--help does not hide a false file" gives 2 "takes no other arguments" dlce-check --help "$tmp/false.json"
version=$(sed -n 's/^#define DLCE_VERSION "\(.*\)"/\1/p' include/dlce.h)
check "--version is the library's" gives 0 "dlce-check $version (GMP " dlce-check --version

if [ -w /dev/full ]; then
    check "a full disk" gives 2 "cannot write" sh -c "dlce-check $good >/dev/full"
else
    skip "no /dev/full"
fi
if grep -qa '\.gcda' "$(command -v dlce-check)"; then
    skip "a build for coverage needs memory to write its counts"
elif sh -c 'ulimit -v 60000 && dlce-check --version' >/dev/null 2>&1; then
    python3 -c 'print("[" + "[]," * 1000000 + "[]]")' >"$tmp/long.json"
    check "no memory" gives 3 "out of memory" sh -c "ulimit -v 60000; dlce-check $tmp/long.json"
else
    skip "this build cannot start under a limit of memory"
fi

# The file comes in two parts, three seconds apart, and the second is long enough to be noticed.
slowly="(printf '%5000s' ''; sleep 3.2; head -c 20000000 /dev/zero | tr '\\0' ' '; cat $good) | dlce-check -"
sh -c "$slowly" >/dev/null 2>"$tmp/piped" &
check "a terminal shows progress" gives 0 "dlce-check: reading megabyte 16 (" \
    python3 -c 'import pty, sys; sys.exit(pty.spawn(["sh", "-c", sys.argv[1]]))' "$slowly" </dev/null
wait
check "a file does not" test ! -s "$tmp/piped"

check "prove passes a true file" gives 0 "Result: PASS" prove --exec "dlce-check --tap" $good
awkward="$tmp/a # TODO
ok 2"
cp "$tmp/false.json" "$awkward"
dlce-check --tap "$awkward" $good >"$tmp/tap"
check "a file's name is no TAP directive" gives 1 "Failed 1/2" prove --exec cat "$tmp/tap"

check "the checker includes nothing of the library" \
    test -z "$(grep -h '^#include' src/check/*.[ch] src/check/*/*.[ch] |
        sed -E 's,"(\.\./)?(exact|steps|subjects|families)/,",' | grep -e '".*/' -e flint -e dlce)"
check "it has no floating point" test -z "$(grep -lw -e float -e double -e math -r src/check)"
done_testing
