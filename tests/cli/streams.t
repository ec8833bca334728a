#!/bin/sh
# Outputs that are streams, outputs that fail, and readers that leave.
. tests/support/tap.sh
cp cases/ex2.txt cases/ex6.txt "$tmp"
cd "$tmp" || exit

ln -s /dev/stdout link
for name in /dev/stdout /dev/fd/1 link log; do
    echo earlier >log
    dlce-verify --csv $name ex2.txt >>log
    check "--csv $name adds to a log" test "$(cut -d, -f1 log | xargs)" = 'earlier file ex2.txt'
done
echo earlier >log
dlce-verify --csv /dev/stderr ex2.txt 2>>log >/dev/null
dlce-verify --csv /dev/fd/3 ex2.txt 3>>log >/dev/null
check 'so do other descriptors' test "$(cut -d, -f1 log | xargs)" = 'earlier file ex2.txt file ex2.txt'
check 'a certificate on /dev/stdout is alone there' gives 0 '' sh -c 'dlce-verify --cert /dev/stdout ex2.txt | dlce-check -'
check '/dev/null takes any number of outputs' gives 0 '' sh -c 'dlce-verify --tap --cert /dev/null ex2.txt >/dev/null'

check 'a certificate that fails is an error' gives 2 'cannot write' dlce-verify --cert /dev/full --svg a.svg ex6.txt
check 'in the verdict too' sh -c 'grep -q "^Verdict: " out && ! grep -q "^Verdict: proved" out'
check 'and the figure is still written' grep -q '</svg>' a.svg
check 'TAP says so too' gives 2 'not ok' dlce-verify --tap --cert /dev/full ex6.txt
check 'a file that is refused spoils the verdict' gives 2 '' dlce-verify --effective-case e.txt --svg /dev/full ex2.txt
check 'and each is told' sh -c '! grep -q "^Verdict: proved" out && test "$(grep -c "^  *ERROR" out)" = 2'
check 'without a result, the files that are missing are named' gives 3 'b.svg is not written' \
    dlce-verify --digits 1000000 --svg b.svg ex2.txt

dlce-verify --csv open.csv ex2.txt absent >/dev/null 2>&1
dlce-verify --csv closed.csv ex2.txt absent <&- >&- 2>&-
check 'messages for closed streams do not get into a file' cmp open.csv closed.csv

# unread COMMAND...: with a standard output that nobody reads, it fails and says nothing.
unread() {
    python3 -c '
import os, subprocess, sys
reader, writer = os.pipe()
os.close(reader)
run = subprocess.run(sys.argv[1:], stdout=writer, stderr=subprocess.PIPE)
sys.stderr.buffer.write(run.stderr)
sys.exit(run.returncode != 2 or run.stderr != b"")' "$@"
}
echo '{"rank": 1}' >results.json
dlce-verify --cert ex2.json ex2.txt >/dev/null
for command in 'dlce-verify ex2.txt' 'dlce-verify --cert - ex2.txt' 'dlce-verify --csv - ex2.txt ex6.txt' \
    'dlce-verify --tap ex2.txt ex6.txt' 'dlce-verify --help' 'dlce-gen dense --size 80' 'dlce-check ex2.json' \
    'dlce-compare ex2.txt results.json' 'dlce-verify --csv table.csv ex2.txt ex6.txt'; do
    check "$command | head is silent" unread $command
done
check 'and the table is still whole' test "$(grep -c ,proved, table.csv)" = 2
done_testing
