#!/bin/sh
# docs/limits.md lists each limit that a message can name, with its value.
. tests/support/tap.sh

check "every limit is listed" gives 0 "" python3 tests/support/limits.py src docs/limits.md

# One fault of each kind shows that the test can fail.
mkdir "$tmp/src"
cat >"$tmp/src/a.c" <<'END'
enum { LIMIT_NEW = 5, LIMIT_RAISED = 1 << 11, LIMIT_RIGHT = 2000 };
fail(error, status, "past the limit of %d, %d or %d", LIMIT_NEW, LIMIT_RAISED, LIMIT_RIGHT);
meter_start(1e9, 1);
END
printf '| 2¹⁰ <!-- LIMIT_RAISED --> |\n| 2·10³ <!-- LIMIT_RIGHT LIMIT_GONE --> |\n' >"$tmp/limits.md"
for fault in "LIMIT_NEW is not listed" "LIMIT_RAISED is 1 << 11" "LIMIT_GONE is no constant" "a meter of 1e9"; do
    check "it reports: $fault" gives 1 "$fault" python3 tests/support/limits.py "$tmp/src" "$tmp/limits.md"
done
check "and nothing else" test "$(wc -l <"$tmp/out")" = 4
done_testing
