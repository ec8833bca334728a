#!/bin/sh
# Complex matrices and radii, in every output. tests/python/test_complex.py tests the numbers.
. tests/support/tap.sh

digest() {
    "$@" | grep -o 'sha256:[0-9a-f]\{64\}'
}

# Its rows are orthogonal, of lengths 5 and 5/2.
printf '3,4i,0\n2i,1.5,0\n' >"$tmp/z.csv"
check "the report has the complex rank" gives 0 "Rank 2 of 2: the null space of R has dimension 1" dlce-verify "$tmp/z.csv"
check "and each value once" gives 0 "σ₂ = 5/2 exactly" dlce-verify "$tmp/z.csv"
check "and the entries" gives 0 "2i  3/2  0" dlce-verify "$tmp/z.csv"
check "every file is written" gives 0 "2×3 complex matrix" dlce-verify --cert "$tmp/z.json" --svg "$tmp/z.svg" \
    --latex "$tmp/z.tex" "$tmp/z.csv"
check "the LaTeX has the same rank" grep -q 'Its rank is 2' "$tmp/z.tex"
check "the certificate is accepted" gives 0 "complex 2 x 3 matrix R, of rank 2" dlce-check "$tmp/z.json"
z=$(digest dlce-check "$tmp/z.json")
check "the table has no counts of steps" gives 0 ",3,1,2,,,\"z" dlce-verify --csv - "$tmp/z.csv"
check "there are no solutions" gives 2 "" dlce-verify --solutions "$tmp/none" "$tmp/z.csv"
check "and no effective action" gives 2 "" dlce-verify --effective-case "$tmp/none" "$tmp/z.csv"
check "and no export" gives 2 "needs real matrices" dlce-gen export "$tmp/z.csv" "$tmp/z.npz"

same() {
    printf "$2" >"$tmp/same"
    check "it is read from $1" test "$(digest dlce-verify "$tmp/same")" = "${z:-none}"
}
same "writematrix" '3+0i,0+4i,0+0i\n0+2i,1.5+0i,0+0i\n'
same "an old savetxt" ' (3.0e+00+0.0e+00j)  (0.0e+00+4.0e+00j)  (0+-0j)\n (-0.0+2j)  (1.5+-0j)  (0+0j)\n'
same "writedlm" '3.0 + 0.0im\t0.0 + 4.0im\t0 - 0im\n0.0 + 2.0im\t1.5 + 0.0im\t0\n'
same "fractions" '3 8i/2 0\n0+2i 3/2-0i/7 0\n'
octave='# name: A\n# type: %scomplex matrix\n%s# rows: 2\n# columns: 3\n'
same "Octave" "$(printf "$octave" '' '')"'\n (3,0) (0,4) (0,0)\n (0,2) (1.5,-0) (0,0)\n'
same "Octave, sparse" "$(printf "$octave" 'sparse ' '# nnz: 4\n')"'\n1 1 (3,0)\n2 1 (0,2)\n1 2 (0,4)\n2 2 (1.5,0)\n'
same "Matrix Market" '%%%%MatrixMarket matrix array complex general\n2 3\n3 0\n0 2\n0 4\n1.5 0\n0 0\n0 0\n'
printf 'step\nR = file "z.csv"\n' >"$tmp/step.txt"
check "a step must be real" gives 2 "is complex, but steps are real" dlce-verify "$tmp/step.txt"

# The norm of these radii is 1/2.
printf '0.3 0.4 0\n0 0 0\n' >"$tmp/radii.txt"
check "radii give intervals" gives 0 "1  4.499           5.501" dlce-verify --radii "$tmp/radii.txt" --cert "$tmp/r.json" "$tmp/z.csv"
check "and a certificate" gives 0 "The rank is at least 2, and at most 2" dlce-check "$tmp/r.json"
check "whose digest has the radii" test "$(digest dlce-check "$tmp/r.json")" != "$z"
check "as the report's does" test "$(digest dlce-check "$tmp/r.json")" = \
    "$(digest dlce-verify --radii "$tmp/radii.txt" "$tmp/z.csv")"
check "a rank that may change is undecided" gives 3 "a rank from 1 to 2" dlce-verify --radius 1.5 "$tmp/z.csv"
check "so are the counts of singular steps" gives 3 ",3,3,1,,,\"ex6" dlce-verify --radius 1e-9 --csv - cases/ex6.txt
printf 'step\nR = [1]\nstep\nR = [2 3]\nstep\nR = [1 0; 0 0]\n' >"$tmp/shapes.txt"
check "a step keeps its shape" gives 3 "In step 2, every R within the radii has a rank from 1 to 2" \
    dlce-verify --radius 0.1 "$tmp/shapes.txt"
check "the radii are no output" gives 2 "also an input" dlce-verify --radii "$tmp/radii.txt" --cert "$tmp/radii.txt" "$tmp/z.csv"
check "they have the shape of R" gives 2 "are 2 x 3, but an R is 3 x 3" dlce-verify --radii "$tmp/radii.txt" cases/ex6.txt
check "and are real" gives 2 "real number" dlce-verify --radii "$tmp/z.csv" "$tmp/z.csv"
for radius in -1 "1 2" 1/0 "$tmp/radii.txt"; do
    check "'$radius' is no radius" gives 2 "takes a number" dlce-verify --radius="$radius" "$tmp/z.csv"
done
printf 'parameter m\nstep\nR = [m]\n' >"$tmp/m.txt"
check "a parameter needs a value" gives 2 "a radius needs" dlce-verify --radius 1e-9 "$tmp/m.txt"

dlce-verify --radius 1/10 --cert-dir "$tmp/folder" "$tmp/z.csv" >/dev/null
check "--resume skips the same radius" gives 0 "proved earlier" dlce-verify --tap --resume --radius 0.1 --cert-dir "$tmp/folder" "$tmp/z.csv"
check "but not another" gives 3 "same rank" dlce-verify --tap --resume --radius 2 --cert-dir "$tmp/folder" "$tmp/z.csv"
done_testing
