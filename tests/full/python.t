#!/bin/sh
# The Python package, in build/python. Its tests are in tests/python.
. tests/support/tap.sh
export PYTHONPATH="${DLCE_BUILD:-$PWD/build}/python"
for file in tests/python/test_*.py; do
    check "$file" gives 0 " passed" /usr/bin/python3 -m pytest -q -W error -p no:cacheprovider "$file"
done
done_testing
