#!/bin/sh
# Each man page has the options of its program's --help, with the same arguments, and no others.
. tests/support/tap.sh

for page in man/*.1; do
    program=$(basename "$page" .1)
    "$program" --help | sed -n 's/^  \(--[a-z-]*\( [A-Z=][A-Z=]*\)\{0,1\}\)\( .*\)\{0,1\}$/\1/p' | sort >"$tmp/help"
    sed -n '/^\.TP/{n;s/\\-/-/g;s/" \(.*\)"/\1/;s/^\.BI* --/--/p}' "$page" | sort >"$tmp/man"
    check "$program --help lists options" grep -qx -- --version "$tmp/help"
    check "$page has the same ones" gives 0 '' diff "$tmp/help" "$tmp/man"
    check "and points to a page of the manual" [ -f "$(sed -n '$s/^\.IR \(.*\) \.$/\1/p' "$page")" ]
done
done_testing
