#!/bin/sh
# The hand-written part of the verified checker: its arguments, its reader, and what it does not cover.
. tests/support/tap.sh

echo '3/2 4' >"$tmp/row.txt"
dlce-verify --lean --cert "$tmp/lean.json" "$tmp/row.txt" >/dev/null
dlce-verify --compact --cert "$tmp/compact.json" "$tmp/row.txt" >/dev/null

# verdict STATUS TEXT SCRIPT: what the lean certificate gets after that sed script.
verdict() {
    LC_ALL=C sed "$3" "$tmp/lean.json" >"$tmp/changed.json" && ! cmp -s "$tmp/lean.json" "$tmp/changed.json" &&
        gives "$1" "$2" dlce-check-verified "$tmp/changed.json"
}

both() {
    verdict "$@" && gives "$1" "" dlce-check "$tmp/changed.json"
}

named() {
    both "$1" "" "s/\"name\": *\"/&$(printf "$2")/"
}

check "standard input" gives 0 "-: accepted" dlce-check-verified - <"$tmp/lean.json"
check "no argument" gives 2 "no certificate" dlce-check-verified
check "--help" gives 0 Usage dlce-check-verified --help
check "--help cannot replace a check" gives 2 "stands alone" dlce-check-verified "$tmp/lean.json" --help
check "a missing file" gives 2 unreadable dlce-check-verified "$tmp/none.json"
check "a folder" gives 2 unreadable dlce-check-verified "$tmp"
check "an empty file" gives 2 unreadable dlce-check-verified /dev/null
check "output that cannot be written" gives 2 "cannot write" \
    sh -c 'dlce-check-verified "$1" >/dev/full' - "$tmp/lean.json"

check "a key that is not covered is named" verdict 3 "dlce-check: steps[].later" 's/"rank"/"later": 1, &/'
check "and the rest is checked" grep -q "All the rest holds" "$tmp/out"
check "and may be false" verdict 1 "the singular vectors" 's/"rank"/"later": 1, &/; s|"3/2"|"5/2"|'
check "a key at the top may give the rest another meaning" verdict 3 "dlce-check: later" \
    's/"name"/"later": 1, &/; s|"3/2"|"5/2"|'
check "of a compact certificate the lean part is checked" gives 3 "steps[].pinv" dlce-check-verified "$tmp/compact.json"
sed 's|"3/2"|"5/2"|' "$tmp/compact.json" >"$tmp/changed.json"
check "and may be false" gives 1 "steps[0]" dlce-check-verified "$tmp/changed.json"
for file in tests/check/version[12]/*.json; do
    dlce-check-verified "$file" >"$tmp/out"
    check "nothing in $file is rejected" grep -qE ": (accepted|undecided: not covered)" "$tmp/out"
    grep -q '"field"' "$file" ||
        check "and its digest is given" grep -qF "$(dlce-check "$file" | grep -o 'sha256:.*')" "$tmp/out"
done
check "a huge q" verdict 3 "past the limit" 's/"q": *2/"q": 50000000/'
check "a huge exponent" both 3 "past the limit" 's|"3/2"|"1e4000001"|'
check "3 outweighs 0" gives 3 accepted dlce-check-verified "$tmp/compact.json" "$tmp/lean.json"
check "a false entry" both 1 "steps[0]: the singular vectors" 's|"3/2"|"5/2"|'
check "1 outweighs 3" gives 1 "" dlce-check-verified "$tmp/changed.json" "$tmp/compact.json"
check "2 outweighs 1" gives 2 "" dlce-check-verified "$tmp/none.json" "$tmp/changed.json"

digest=$(dlce-check "$tmp/lean.json" | grep -o 'sha256:.*')
for same in 6/4 003/002 1.50 15e-1 0.015E+2; do
    check "$same is 3/2" both 0 "$digest" "s|\"3/2\"|\"$same\"|"
done
for wrong in 3/0 +3/2 -3/-2 0x3/2 1_5e-1 .15e1 15.e-1 1.5e 1.5/1 '3/2 ' '3/2\\n' ''; do
    check "'$wrong' is no number" both 1 "steps[0].R" "s|\"3/2\"|\"$wrong\"|"
done

check "a byte-order mark" both 0 "$digest" "1s/^/$(printf '\357\273\277')/"
check "a name in UTF-8" named 0 '\303\251\342\202\254\360\237\230\200'
for bytes in '\377' '\300\200' '\355\240\200' '\342\202' '\364\220\200\200' '\t' '\\\\u0000' '\\\\udc00'; do
    check "a name that is not text: $bytes" named 2 "$bytes"
done
check "a repeated key" both 1 "repeats a key" 's/"q":/"q": 2, &/'
check "an unknown key of version 2" both 1 "does not belong" 's/"q":/"p": 2, &/; s/"version": *3/"version": 2/'
check "a count as a float" both 1 "q: is not a count" 's/"q": *2/&.0/'
for text in 'q: 2' '"q": 2 /* two */' '"q": NaN' '"q": (2)' '"q": 02' '"q": 18446744073709551618'; do
    check "$text is not JSON" both 2 unreadable "s|\"q\": *2|$text|"
done
check "text after the end" both 2 unreadable '$s/$/{}/'
check "a later version" both 2 "not version" 's/"version": *3/"version": 4/'
done_testing
