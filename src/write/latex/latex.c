#include "write/latex/latex.h"

#include "text/escape.h"
#include "write/figure/figure.h"
#include "write/latex/latex_items.h"

/* docs/papers.md gives these to users. */
enum { LONGEST_KEY = 60, DEFINED_STEPS = 64, NAMED_STEPS = 1000, DEFINED_STATES = 64, SHOWN = 6 };

/* Every fragment brings the same macros, so that any number of them can be read in any order. LaTeX sets
 * \@nodocument to \relax when the preamble ends. Inside an item, \dlcecase is the key of its own case. */
static const char MACROS[] =
    "\\expandafter\\ifx\\csname @nodocument\\endcsname\\relax\\else\\RequirePackage{amsmath,tikz}\\fi\n"
    "\\begingroup\\makeatletter\n"
    "\\protected\\gdef\\dlce{\\@ifnextchar[\\dlce@item{\\dlce@item[0]}}%\n"
    "\\gdef\\dlce@item[#1]#2#3{\\xdef\\dlcecase{#2}\\dlce@try{#2/#3}{\\dlce@try{#2/#3/#1}{%\n"
    "  \\dlce@try{#2/#3/\\dlce@try{#2/same/#1}{}}{%\n"
    "  \\PackageError{dlce}{Case `#2' has no item `#3' with index #1}{See papers.md in the manual.}}}}}%\n"
    "\\gdef\\dlce@try#1{\\ifcsname dlce/#1\\endcsname\\expandafter\\@firstoftwo\\else\n"
    "  \\expandafter\\@secondoftwo\\fi{\\csname dlce/#1\\endcsname}}%\n"
    "\\gdef\\dlcedefine#1{\\expandafter\\gdef\\csname dlce/\\dlcecase/#1\\endcsname}%\n"
    "\\gdef\\dlcebegin#1#2{\\xdef\\dlcecase{\\ifdefined\\dlcekey\\dlcekey\\else#1\\fi}%\n"
    "  \\global\\let\\dlcekey\\@undefined\n"
    "  "
    "\\begingroup\\def\\@tempa{#2}\\edef\\@tempb{\\dlce@try{\\dlcecase/sha}{#2}}\\ifx\\@tempa\\@tempb\\else\n"
    "  \\PackageError{dlce}{Two cases have the key `\\dlcecase'}{Put \\string\\def\\string\\dlcekey{other}\n"
    "    before one \\string\\input.}\\fi\\endgroup\\dlcedefine{sha}{#2}}%\n"
    "\\gdef\\dlceend{\\ifx\\@nodocument\\relax\\expandafter\\@firstofone\\else\\expandafter\\@gobble\\fi\n"
    "  {\\dlce{\\dlcecase}{all}}}%\n"
    "\\gdef\\dlcefit#1{\\leavevmode\\begingroup\\sbox\\z@{#1}\\ifdim\\wd\\z@>\\linewidth\n"
    "  \\resizebox{\\linewidth}{!}{\\box\\z@}\\else\\box\\z@\\fi\\endgroup}%\n"
    "\\gdef\\dlcerule#1{\\noalign{\\kern.4ex\\hrule height#1pt\\kern.6ex}}%\n"
    "\\gdef\\dlceflow#1{\\par\\nobreak{\\centering\\lineskip1em\\lineskiplimit1em\\relax#1\\par}%\n"
    "  \\vskip.8em plus.2em\\noindent\\ignorespaces}%\n"
    "\\gdef\\dlceshow#1{\\dlcefit{$\\displaystyle#1$}\\hskip2em\\ignorespaces}%\n"
    "\\endgroup\n";

void latex_begin_item(FILE *out, const char *item, slong index) {
    if (index < 0)
        fprintf(out, "\\dlcedefine{%s}{", item);
    else
        fprintf(out, "\\dlcedefine{%s/%ld}{", item, (long)index);
}

void latex_end_item(FILE *out) {
    fputs("}%\n", out);
}

void latex_count_item(FILE *out, const char *item, slong index, slong count) {
    latex_begin_item(out, item, index);
    fprintf(out, "%ld", (long)count);
    latex_end_item(out);
}

/* The ASCII letters and digits of the name, with a hyphen for whatever stands between them. */
static void make_key(char key[LONGEST_KEY + 2], const char *name) {
    int length = 0;
    for (bool gap = false; *name && length < LONGEST_KEY; name++) {
        char c = *name;
        bool kept = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
        if (kept && gap && length > 0)
            key[length++] = '-';
        if (kept)
            key[length++] = c;
        gap = !kept;
    }
    snprintf(key + length, LONGEST_KEY + 2 - length, "%s", length ? "" : "case");
}

static void write_figure_item(FILE *out, const char *item, const dlce_result *result,
                              void (*draw)(drawing_t *, const dlce_result *)) {
    drawing_t drawing = {0};
    draw(&drawing, result);
    latex_begin_item(out, item, -1);
    fputs("\\dlcefit{", out);
    drawing_write_tikz(out, &drawing);
    fputs("}", out);
    latex_end_item(out);
    drawing_clear(&drawing);
}

static void write_case_items(FILE *out, const dlce_result *result) {
    const dlce_case *input = result->input;
    char *name = escape_latex(input->name);
    fprintf(out, "\\dlcedefine{name}{%s}%%\n", name);
    flint_free(name);
    fputs("\\dlcedefine{digest}{\\texttt{sha256:", out);
    for (int k = 0; k < DIGEST_TEXT_SIZE - 1; k += 4)
        fprintf(out, "%s%.4s", k ? "\\hskip0pt plus.1em\\relax " : "", result->digest + k);
    fputs("}}%\n", out);
    latex_count_item(out, "q", -1, input->system.q);
    latex_count_item(out, "steps", -1, input->system.t);
    latex_count_item(out, "dim_solutions", -1, result->global.dim_solutions);
    latex_count_item(out, "propagating", -1, result->global.propagating);
    latex_statement_item(out, result);
    write_figure_item(out, "lattice", result, figure_slices);
    write_figure_item(out, "spectrum", result, figure_spectrum);
}

static void write_indexed_items(FILE *out, const dlce_result *result) {
    const system_t *system = &result->input->system;
    for (slong k = 0; k < FLINT_MIN(system->distinct_count, DEFINED_STEPS); k++)
        latex_step_items(out, result, system->distinct[k].first);
    for (slong n = 0; n < FLINT_MIN(system->t, NAMED_STEPS); n++)
        if (system_step(system, n)->first != n)
            latex_count_item(out, "same", n, system_step(system, n)->first);
    for (slong k = 0; k < FLINT_MIN(result->input->state_count, DEFINED_STATES); k++)
        latex_state_items(out, result, k);
}

static void write_floats(FILE *out, const dlce_result *result, bool table_fits) {
    static const char caption[] = "The slices of \\dlce{\\dlcecase}{name}. The rank and the free parameters "
                                  "belong to the step to the next\n"
                                  "slice, and the classes to the constraints of $\\mathcal D_n$. Constraints "
                                  "and parameters leave out the\n"
                                  "virtual variables; each of these adds 1 to $\\dim\\mathcal D_n$.";
    if (!figure_is_bare_matrix(result)) {
        fputs("\\begin{figure}[htbp]\\centering\\dlce{\\dlcecase}{lattice}\n", out);
        fprintf(out,
                "\\caption{The %s of \\dlce{\\dlcecase}{name}, with the real variables and the constraints "
                "of each slice and the rank of each step.%s}\\end{figure}\n",
                result->input->lattice ? "lattice" : "slices",
                result->input->lattice && result->input->lattice->tube
                    ? " Each slice is a closed loop: edges that leave on the right come back on the left."
                    : "");
        if (table_fits)
            fprintf(out,
                    "\\begin{table}[htbp]\\centering\\caption{%s}\\medskip\n"
                    "\\dlce{\\dlcecase}{table}\\end{table}\n",
                    caption);
        else
            fprintf(out, "\\paragraph{Slices.} %s\n\\begin{center}\\dlce{\\dlcecase}{table}\\end{center}\n",
                    caption);
    }
    fputs("\\begin{figure}[htbp]\\centering\\dlce{\\dlcecase}{spectrum}\n"
          "\\caption{The singular values of $R$ in \\dlce{\\dlcecase}{name}, with their exact "
          "multiplicities.}\\end{figure}\n",
          out);
}

static void write_all_item(FILE *out, const dlce_result *result, bool table_fits) {
    const system_t *system = &result->input->system;
    slong steps = system->distinct_count <= SHOWN ? system->distinct_count : 1;
    slong states = FLINT_MIN(result->input->state_count, SHOWN);
    latex_begin_item(out, "all", -1);
    fputs("\\par\\dlce{\\dlcecase}{statement}\\par\n", out);
    write_floats(out, result, table_fits);
    for (slong k = 0; k < steps; k++)
        fprintf(out, "\\dlce[%ld]{\\dlcecase}{step}\n", (long)system->distinct[k].first);
    if (steps < system->distinct_count)
        fprintf(out, "\\noindent The other %ld distinct steps are in the certificate.\\par\n",
                (long)(system->distinct_count - steps));
    for (slong k = 0; k < states; k++)
        fprintf(out, "\\dlce[%ld]{\\dlcecase}{state}\n", (long)k);
    if (states < result->input->state_count)
        fprintf(out, "Only the first %ld states are shown.\\par\n", (long)states);
    latex_end_item(out);
}

dlce_status latex_write(FILE *out, const dlce_result *result, bool document, dlce_error *error) {
    char key[LONGEST_KEY + 2];
    make_key(key, result->input->name);
    fprintf(out, "%% Written by dlce %s. It needs the packages amsmath and tikz.\n", DLCE_VERSION);
    if (document)
        fputs("\\documentclass[a4paper]{article}\n\\usepackage[margin=24mm]{geometry}\n", out);
    else
        fprintf(out,
                "%% After \\begin{document}, \\input typesets everything. In the preamble it only defines\n"
                "%% items, such as \\dlce{%s}{table} and, for step 0, $\\dlce[0]{%s}{E}$.\n",
                key, key);
    fprintf(out, "%s\\dlcebegin{%s}{%s}%%\n", MACROS, key, result->digest);
    write_case_items(out, result);
    bool table_fits = latex_table_item(out, result);
    write_indexed_items(out, result);
    write_all_item(out, result, table_fits);
    if (document)
        fprintf(out,
                "\\begin{document}\n\\section*{Certified results for \\dlce{%s}{name}}\n"
                "\\dlce{%s}{all}\n\\end{document}\n",
                key, key);
    else
        fputs("\\dlceend\n", out);
    return ferror(out) ? fail(error, DLCE_BAD_INPUT, "the LaTeX could not be written") : DLCE_OK;
}
