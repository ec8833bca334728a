#!/bin/sh
# Random regions in two parameters: dlce must confirm what QEPCAD finds, and refute it with a small box changed.
. tests/support/tap.sh
python3 -B tests/bench/qepcad.py "$tmp" "${DLCE_SEED:-1}" "${DLCE_TEST_SCALE:-1}"
for case in "$tmp"/true*.txt; do
    check "$(basename "$case")" gives 0 "" dlce-verify "$case"
done
for case in "$tmp"/false*.txt; do
    check "$(basename "$case")" gives 1 "the condition is" dlce-verify "$case"
done
done_testing
