#!/bin/sh
# The two checkers give the same exit status and digest on every lean certificate and family in the tests of dlce-check.
. tests/support/tap.sh

DLCE_SECOND_CHECKER=$(command -v dlce-check-verified) || exit
export DLCE_SECOND_CHECKER

for name in forgeries mutation reference hostile; do
    check "they agree in check-$name.t" gives 0 "" "tests/cli/check-$name.t"
done
check "a checker that accepts everything would be noticed" gives 1 "the second checker gives" \
    env DLCE_SECOND_CHECKER="$(which true)" tests/cli/check-forgeries.t
done_testing
