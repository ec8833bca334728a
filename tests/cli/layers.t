#!/bin/sh
# The sources keep to the floor plan of docs/architecture.md.
. tests/support/tap.sh

check "every include and linked symbol points one way" \
    gives 0 "" python3 tests/support/layers.py src "${DLCE_BUILD:-build}/obj/src" docs/architecture.md

# A tree of headers with one fault of each kind shows that the test can fail.
mkdir -p "$tmp/src/low" "$tmp/src/high"
printf '| `src/low/` |\n| `src/high/` |\n' >"$tmp/plan.md"
echo '#include "high/a.h"' >"$tmp/src/low/a.h"
echo '#include "high/b.h"' >"$tmp/src/high/a.h"
echo '#include "high/a.h"' >"$tmp/src/high/b.h"
echo '#include <nettle/sha2.h>' >"$tmp/src/high/c.h"
echo 'typedef enum { ON } state_t;' | tee "$tmp/src/low/d.h" >"$tmp/src/high/d.h"
for k in $(seq 14); do
    : >"$tmp/src/low/more$k.h"
done
for fault in "low/a includes high/a.h, of high" "a cycle: high/" "low has 16 modules" "high/c includes nettle/" \
    "state_t is a type in high/d and low/d"; do
    check "it reports: $fault" gives 1 "$fault" python3 tests/support/layers.py "$tmp/src" "$tmp" "$tmp/plan.md"
done
done_testing
