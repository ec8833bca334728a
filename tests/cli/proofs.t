#!/bin/sh
# The committed certificates are true, are about their cases, and none is missing; cited lemmas exist.
. tests/support/tap.sh

digest() {
    grep -o 'sha256:[0-9a-f]\{64\}' "$1" | head -n 1
}

for case in cases/*.txt; do
    certificate=proofs/certificates/$(basename "$case" .txt).json
    dlce-verify --compact --cert "$tmp/fresh.json" "$case" >"$tmp/report" 2>&1
    status=$?
    if [ $status = 1 ]; then
        check "$case is refuted and has no certificate" test ! -e "$certificate"
        continue
    fi
    check "$certificate is accepted (else: make proofs)" gives 0 accepted dlce-check "$certificate"
    check "it is about $case" test "$(digest "$tmp/out")" = "$(digest "$tmp/report" | grep . || echo none)"
    check "a fresh compact certificate is accepted" gives 0 accepted dlce-check "$tmp/fresh.json"
    rm -f "$tmp/fresh.json"
done
for certificate in proofs/certificates/*; do
    check "$certificate has a case" test -e "cases/$(basename "$certificate" .json).txt"
done

for label in $(grep -rhoI 'lemma:[a-z][a-z-]*[a-z]' src include docs proofs tests | sort -u); do
    check "$label is proved in soundness.md" grep -q "^### $label\$" proofs/soundness.md
done
unmarked=$(awk '/^#/ && label { print label } /^#/ { label = "" } /^### lemma:/ { label = $2 }
    /^Coq: / { label = "" } END { print label }' proofs/soundness.md | xargs)
check "each lemma names its Coq theorems $unmarked" test -z "$unmarked"
theorems=$(sed -n '/^Coq:/,/^$/p' proofs/soundness.md | grep -o '`[A-Za-z0-9_]*`' | tr -d '`' | sort -u)
check "soundness.md names Coq theorems" test -n "$theorems"
for theorem in $theorems; do
    check "$theorem is in proofs/coq" grep -rqE "^(Theorem|Lemma|Corollary) $theorem( |:|\$)" proofs/coq
done
done_testing
