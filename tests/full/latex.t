#!/bin/sh
# pdflatex takes the LaTeX of every case, without an error, a missing character or a line that sticks out.
. tests/support/tap.sh

compiles() {
    if (cd "$tmp" && pdflatex -interaction=nonstopmode -halt-on-error -no-shell-escape "$1" >/dev/null) &&
        ! grep -E '^(Overfull \\[hv]box|Missing character|LaTeX Warning: Float too large)' "$tmp/$1.log" >&2; then
        return
    fi
    grep -A 6 '^!' "$tmp/$1.log" | sed 's/^/# /' >&2
    return 1
}

# A refuted claim still gives LaTeX.
writes() {
    target=$tmp/$1.tex
    shift
    rm -f "$target"
    dlce-verify --latex "$target" "$@" >/dev/null
    [ $? -le 1 ]
}

document() {
    writes document --document "$@" && compiles document
}

for case in cases/*.txt; do
    check "$case" document "$case"
done

named() {
    printf 'name "%s"\nslice a_1 é 中\nslice - x -\ntimelike a_1 x, é x, 中 x\n' "$1" >"$tmp/named.txt"
    document "$tmp/named.txt"
}
check 'a name full of special characters' named 'a_b & 50% #1 <x>'
check 'a name full of commands' named '\undefined{ $x^2$ ~ ^^5c | [1] }} !` @'
check 'a name in Unicode' named 'Káninský Łódź ðą σ₁ → 中文 Привет 🙂'

text() {
    printf '%b\n' "$1" >"$tmp/text.txt"
    shift
    document "$@" "$tmp/text.txt"
}
check 'the zero matrix' text 'step\nR = [0 0; 0 0]'
check 'scales beyond doubles' text 'step\nR = [1e400 1; 0 1e-400]\nstate 0 = [1 2 3 4]'
check 'values 1e-40 apart' text 'step\nR = [1 1e-40; 0 1]' --minimal-polynomials
check 'a long history' text 'strip UDUDUD repeat 3000'
check 'long equations in full' text "strip $(printf 'UD%.0s' $(seq 30))" --all-values
check 'long polynomials' text "strip $(printf 'UD%.0s' $(seq 41))" --minimal-polynomials
check 'every section' text 'strip UDUD repeat 20\nstate 0 = [1 1 0 0]\nstate 0 = [1 0 0 0]\neffective 0 20
boundary [1 1] [2 2]'
check 'a plane of null lines' text 'step\nR = [0 1; 0 0]\nRbar = [1 -1; -1 1]\nstep\nR = [1 0; 0 0]'
check 'named variables' text "variables phi[2], λ, a_b\nstep repeat 2\naction (phi[0]' - phi[1] - λ')^2 + a_b*a_b'"
check 'a bare matrix' text '1 2 2\n2 4 4.5'
check 'one digit' text 'strip UDUDUDUDUD' --digits 1

for file in cdt/geometry-v256-t8-s1.dat cdt/geometry-v2048-t32-s1.dat matrices/Maragal_1.mtx matrices/n3c5-b3.mtx; do
    if [ -f "${DLCE_DATA:-/dev/null}/$file" ]; then
        check "$file" document "$DLCE_DATA/$file"
    else
        skip "$file is absent"
    fi
done

# paper PREAMBLE BODY
paper() {
    printf '\\documentclass{article}%s\n\\begin{document}%s\n\\end{document}\n' "$1" "$2" >"$tmp/paper.tex"
    compiles paper
}
refused() {
    ! paper "$2" "$3" 2>/dev/null && grep -q "dlce Error: $1" "$tmp/paper.log"
}
writes two cases/ex2.txt && writes five cases/ex5.txt
printf 'name ex2\nstrip UDUD repeat 3\n' >"$tmp/twin.txt" && writes twin "$tmp/twin.txt"
every_item=$(sed -n 's/^\\dlcedefine{\([A-Za-z_]*\)\(\/0\)\{0,1\}}.*/\\par\\noindent\\dlce{ex2}{\1}/p' "$tmp/two.tex" |
    grep -v '{statement}\|{all}')
check 'each item stands on its own' paper '\input{two}' "$every_item"
check 'two cases in one paper' paper '\input{two}\input{five}' \
    '\[E=\dlce{ex2}{E}\quad\dlce[2]{ex5}{R}\]\section{\dlce{ex5}{name}}\noindent\dlce{ex5}{table}'
check 'in the body, input typesets everything' paper '\usepackage{amsmath,tikz}' '\input{two}\input{five}'
check 'a repeated step answers to its own number' paper '\input{twin}' '\dlce[2]{ex2}{R}'
check 'an unknown item is an error' refused Case '\input{two}' '\dlce[1]{ex2}{E}'
check 'two cases with one key are an error' refused 'Two cases' '\input{two}\input{twin}' x
check 'unless one gets another key' paper '\input{two}\def\dlcekey{twin}\input{twin}' '\dlce{twin}{all}'

writes gravity --set m2=0 tests/papers/gravity.txt && writes mathieu tests/papers/mathieu.txt && writes cdt cases/cdt.txt
items() {
    key=$1
    shift
    printf "\\\\par\\\\noindent\\\\dlce{$key}{%s}" "$@"
}
check 'in one column of two, no table sticks out or is shrunk' paper \
    '\input{gravity}\input{mathieu}\input{cdt}\let\resizebox\undefined\textwidth469pt' "\\twocolumn\\sloppy
    $(items linearised-gravity summary table global directions surfaces gauge singular_values pre_constraints statement)
    $(items Mathieu stability intervals_table growth_plot) $(items cdt-6-5-2 table singular_values all_steps)"

# A tube of five vertices has four special values, of which two are long.
printf 'name five\nparameter m2\nmass^2 = m2\nstrip DDDDD\nstrip UDUDUDUDUD\nstrip UUUUU\n' >"$tmp/tube.txt"
writes special "$tmp/tube.txt"
check 'special values make one table in a column' paper '\input{special}\textwidth469pt' \
    '\twocolumn\let\medskip\undefined\noindent\dlce{five}{special_table}'

# The two papers of tests/papers/, each on two pages.
P=tests/papers
writes massless $P/graviton.txt && writes massive --set m2=1 --set dt=1/4 $P/graviton.txt &&
    writes ghost --set m2=1 --set dt=1/4 --set c=1/2 $P/graviton.txt && writes torus $P/gravity.txt &&
    writes tent cases/tent.txt && writes tube cases/cdt.txt && writes midpoint $P/midpoint.txt &&
    writes two-stages tests/bench/schemes/two-stages.txt && writes forest-ruth tests/bench/schemes/forest-ruth.txt
unshrunk_on_two_pages() {
    sed 's/^\\begin{document}/&\\let\\resizebox\\undefined/' "$P/$1.tex" >"$tmp/whole.tex" && compiles whole &&
        grep -q '(2 pages' "$tmp/whole.log"
}
check 'a paper on lattice gravity' unshrunk_on_two_pages gravity
check 'a paper on integrators' unshrunk_on_two_pages integrators
done_testing
