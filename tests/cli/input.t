#!/bin/sh
# Input through dlce-verify: the options, paths, and the example lattices.
. tests/support/tap.sh

mkdir "$tmp/folder"
printf '1;0,333333333333\n0,3333333333331;1\n' >"$tmp/folder/L – 1.csv"
printf 'step\nL = file "L – 1.csv"\nR = [1 0; 0 1]\n' >"$tmp/folder/case.txt"
check 'rounding is refused, with the option' gives 2 'use --symmetrise' dlce-verify "$tmp/folder/case.txt"
check 'the report tells of --symmetrise' gives 0 'replaced L' dlce-verify --symmetrise "$tmp/folder/case.txt"
check 'the report tells of --rationalise' gives 0 'to 1/3' dlce-verify --rationalise "$tmp/folder/case.txt"
check 'a gzipped case on standard input' gives 0 ex5 sh -c 'gzip <cases/ex5.txt | dlce-verify -'
check 'SciPy adds repeated entries in doubles' gives 0 'rank 1' dlce-verify tests/fuzz/input-binary/repeated-entries.npz
check 'a sparse zero in a MAT-file of level 4' gives 0 'rank 2' dlce-verify tests/fuzz/input-binary/zero-sparse-v4.mat
# More files than stay open, each named again after the others.
for k in 1 2 3 4 5 6 7 8; do
    echo "{\"a\": [[$k]], \"b\": [[1$k]]}" >"$tmp/$k.json"
    printf 'step\nL = file "%s.json" "a"\nR = file "1.json" "b"\nRbar = file "%s.json" "b"\n' $k $k >>"$tmp/named.txt"
    printf 'step\nL = %s\nR = 11\nRbar = 1%s\n' $k $k >>"$tmp/written.txt"
done
digest=$(dlce-verify "$tmp/written.txt" | grep '^sha256:')
check 'matrices named from many files' gives 0 "${digest:-no digest}" dlce-verify "$tmp/named.txt"
for name in ex5 ex6 strips euclidean graph oscillator; do
    check "the claims of cases/$name.txt hold" gives 0 '' dlce-verify "cases/$name.txt"
done

# The lattice takes the place of the example's matrices, above the states and claims from the paper.
as_lattice() {
    printf '%b\n' "$2" >"$tmp/lattice.txt"
    sed -nE '/^ *(claim|state)/,$p' "cases/$1.txt" >>"$tmp/lattice.txt"
    digest=$(dlce-verify "cases/$1.txt" | grep '^sha256:')
    check "$1 as a lattice" gives 0 "${digest:-no digest}" dlce-verify "$tmp/lattice.txt"
}
as_lattice ex1 'strip UDUDUD'
as_lattice ex2 'slice 1 2 3\nslice - 5 -\ntimelike 1 5, 2 5, 3 5'
as_lattice ex3 'slice - 2 -\nslice 4 5 6\ntimelike 2 4, 2 5, 2 6'
as_lattice ex4 'strip UDUD'
done_testing
