#!/bin/sh
# The verified checker accepts what dlce-verify proves, with its digest, and within a minute of CPU time.
. tests/support/tap.sh

within_a_minute() (
    ulimit -t 60
    exec dlce-check-verified "$@"
)

accepted() {
    rm -f "$tmp/case.json"
    dlce-verify --lean --cert "$tmp/case.json" "$1" >"$tmp/report"
    if grep -qE '^ *(sites|parameter) ' "$1"; then
        [ ! -e "$tmp/case.json" ] || within_a_minute "$tmp/case.json" | grep -qE ': (accepted|undecided: not covered)'
    elif grep -q '"field" *:' "$tmp/case.json"; then
        gives 3 "not covered" within_a_minute "$tmp/case.json"
    else
        digest=$(grep '^sha256:' "$tmp/report") && gives 0 "The case is $digest" within_a_minute "$tmp/case.json"
    fi
}

generated() {
    dlce-gen "$@" >"$tmp/generated.txt" && accepted "$tmp/generated.txt"
}

for file in cases/*.txt; do
    check "$file" accepted "$file"
done
sed -n '/^```text file=spring.txt/,/^```$/p' README.md | sed '1d; $d' >"$tmp/spring.txt"
check "the README's example" accepted "$tmp/spring.txt"
check "with its verdict" grep -q "the evolution is stable" "$tmp/out"
check "the ring of 256" generated ring --size 256
check "a random CDT of about 2,048 triangles" generated cdt --width 32 --steps 32
check "Maxwell theory, which has gauge freedom" generated maxwell --size 3 --steps 4
check "repeated singular values" generated repeated --size 12 --rank 9
awk 'BEGIN { for (i = 0; i < 60; i++) { for (j = 0; j < 60; j++) printf "%d ", (i * i * j - j * j * i) % 1009; print "" } }' \
    >"$tmp/skew.txt"
check "a skew matrix" accepted "$tmp/skew.txt"
check "a history of 10,000 steps" generated ring --size 4 --steps 10000

awk 'BEGIN { for (i = 1; i <= 20000; i++) print i % 7, i % 11, i % 7 + i % 11 }' >"$tmp/tall.txt"
check "a matrix of 20,000 x 3 and rank 2" accepted "$tmp/tall.txt"

for shape in "20000 3" "100 100"; do
    python3 tests/check/planted.py $shape >"$tmp/planted.json"
    check "a dense matrix, $shape" gives 0 accepted within_a_minute "$tmp/planted.json"
done

geometry=$DLCE_DATA/cdt/geometry-v2048-t32-s1.dat
if [ -e "$geometry" ]; then
    check "the thermalised geometry of 2,048 triangles" accepted "$geometry"
else
    skip "no $geometry"
fi
done_testing
