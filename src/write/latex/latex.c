#include "write/latex/latex.h"

#include "model/sources.h"
#include "write/figure/figure.h"
#include "write/figure/figure_slices.h"
#include "write/latex/latex_items.h"
#include "write/latex/latex_statement.h"
#include "write/page/medium_latex.h"
#include "write/sections/counts.h"
#include "write/sections/sections.h"
#include "write/sections/special_values.h"
#include "write/families/family_section.h"
#include "write/families/stable_intervals.h"
#include "write/families/stable_region.h"
#include "write/sections/generic_steps.h"
#include "write/waves/dispersion_relation.h"
#include "write/waves/stencils.h"
#include "write/waves/wave_vectors.h"

/* docs/papers.md gives these to users. */
enum { LONGEST_KEY = 60, DEFINED_STEPS = 64, NAMED_STEPS = 1000, DEFINED_STATES = 64 };
enum { NARROWEST_COLUMN = 229, STEPS_BENEATH_FIGURE = 14 };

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
    "  {\\dlce{\\dlcecase}{all}}}%\n";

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

/* The table alone, for a float. It is empty if the case has none. */
static void write_table_item(page_t *page, const char *item, bool (*init)(table_t *, const page_t *)) {
    table_t table;
    latex_begin_item(page, item, NO_INDEX);
    if (init(&table, page)) {
        latex_write_table(page->out, &table);
        table_clear(&table);
    }
    latex_end_item(page);
}

static void write_equation_items(page_t *page) {
    static const struct {
        const char *item;
        void (*write)(page_t *);
    } items[] = {{"dispersion_relation", write_dispersion_relation},
                 {"half_trace", write_half_trace},
                 {"exact_ends", write_main_ends},
                 {"region", write_region_lines}};
    static const char *const stencils[LOCAL_KINDS] = {"gauge_transformation", "first_class_constraint",
                                                      "second_class_constraint"};
    for (slong k = 0; k < COUNT_OF(items); k++) {
        latex_begin_equations(page, items[k].item, NO_INDEX);
        items[k].write(page);
        latex_end_equations(page);
    }
    const waves_t *waves = page->result->waves;
    for (local_kind_t kind = 0; kind < LOCAL_KINDS && waves_have(waves, WAVES_BULK); kind++)
        for (slong k = 0; waves->bulk.has_locals && k < bulk_count(&waves->bulk, kind); k++) {
            latex_begin_equations(page, stencils[kind], k);
            write_stencil(page, kind, k);
            latex_end_equations(page);
        }
    latex_begin_item(page, "stencil_notation", NO_INDEX);
    write_stencil_notation(page);
    latex_end_item(page);
}

static void write_case_items(page_t *page) {
    const dlce_result *result = page->result;
    latex_begin_item(page, "name", NO_INDEX);
    latex_write_markup(page->out, result->input->name);
    latex_end_item(page);
    latex_begin_item(page, "digest", NO_INDEX);
    for (int k = 0; k < SHA256_TEXT_SIZE - 1; k += 4)
        fprintf(page->out, "%s%.4s",
                k ? "\\hskip0pt plus.1em\\relax " : "\\texttt{sha256:", result->digest + k);
    fputc('}', page->out);
    latex_end_item(page);
    if (case_is_complex(result->input))
        return;
    latex_count_item(page, "q", NO_INDEX,
                     case_is_stencil(result->input) ? result->global.system->q : result->input->system.q);
    latex_count_item(page, "steps", NO_INDEX, result->input->system.t);
    if (result_has_counts(result)) {
        latex_count_item(page, keys[KEY_DIM_SOLUTIONS].name, NO_INDEX, result->global.dim_solutions);
        latex_count_item(page, keys[KEY_PROPAGATING].name, NO_INDEX, result->global.propagating);
    }
    if (result_has_matrices(result))
        latex_matrix_item(page, KEY_K, NO_INDEX, &(query_t){.result = result, .slice = -1});
    write_table_item(page, "table", counts_init_table);
    write_table_item(page, "intervals_table", intervals_init_table);
    write_table_item(page, "special_table", special_values_init_table);
    write_table_item(page, "wave_vectors_table", wave_vectors_init_table);
    write_equation_items(page);
}

/* These get a page of their own, so that the item `all` does not list their subjects and omissions. */
static void write_indexed_items(page_t *whole) {
    page_t page = page_start(whole->out, whole->medium, whole->result, &whole->options);
    const dlce_case *input = whole->result->input;
    const system_t *system = &input->system;
    for (slong k = 0; k < FLINT_MIN(system->distinct_count, DEFINED_STEPS); k++)
        latex_step_items(&page, system->distinct[k].first);
    for (slong n = 0, own = 0; n < FLINT_MIN(system->t, NAMED_STEPS); n++)
        if (!sources_agree(system, system_step(system, n)->first, n)) {
            if (own++ < DEFINED_STEPS)
                latex_step_items(&page, n);
        } else if (system_step(system, n)->first != n)
            latex_count_item(&page, "same", n, system_step(system, n)->first);
    for (slong k = 0; k < FLINT_MIN(input->state_count, DEFINED_STATES) && page.result->history; k++)
        latex_state_items(&page, k);
    page_finish(&page);
}

static void write_generic_items(page_t *page) {
    const system_t *system = &page->result->input->system;
    bool has_formulas = !case_is_stencil(page->result->input) && shows_generic_steps(page);
    for (slong n = 0; n < FLINT_MIN(system->t, NAMED_STEPS) && result_has_ranks(page->result); n++) {
        latex_count_item(page, keys[KEY_RANK].name, n, result_step(page->result, n)->rank);
        if (system_step(system, n)->first != n)
            latex_count_item(page, "same", n, system_step(system, n)->first);
        else if (has_formulas)
            latex_generic_step_items(page, n);
    }
    if (shows_transfer_map(page))
        latex_formula_item(page, KEY_TRANSFER_MAP, NO_INDEX);
}

static void write_drawing(FILE *out, const char *before, const drawing_t *drawing) {
    fputs(before, out);
    drawing_write_tikz(out, drawing);
    fputc('}', out);
}

/* Appends its float, if it is worth one. A paper may already call for a figure that the case does not have.
 */
static void write_figure_item(page_t *page, char **floats, const figure_t *figure) {
    drawing_t drawing = {0}, narrow = {0};
    figure->draw(&drawing, page->result);
    if (figure->draw_narrow && drawing.high.x - drawing.low.x > NARROWEST_COLUMN)
        figure->draw_narrow(&narrow, page->result);
    latex_begin_item(page, figure->item, NO_INDEX);
    if (narrow.count > 0) {
        write_drawing(page->out, "\\dlceeither{", &drawing);
        write_drawing(page->out, "{\\dlcefit{", &narrow);
        if (figure->substitute && page->result->input->system.t <= STEPS_BENEATH_FIGURE)
            fprintf(page->out, "\\par\\medskip\\noindent\\dlce{\\dlcecase}{%s}", figure->substitute);
        fputc('}', page->out);
    } else if (drawing.count > 0) {
        write_drawing(page->out, "\\dlcefit{", &drawing);
    } else if (figure->substitute) {
        fprintf(page->out, "\\dlce{\\dlcecase}{%s}", figure->substitute);
    }
    latex_end_item(page);
    char *caption = drawing.count > 0 && figure->caption ? figure->caption(page->result) : NULL;
    fprintf(page->out, "\\dlcedefine{%s_caption}{", figure->item);
    latex_write_markup(page->out, caption ? caption : "");
    latex_end_item(page);
    if (caption && (!figure->is_worth_float || figure->is_worth_float(page->result)))
        string_append(floats,
                      "\\begin{figure}[!htbp]\\centering\\dlce{\\dlcecase}{%s}\n"
                      "\\caption{\\dlce{\\dlcecase}{%s_caption}}\\end{figure}\n",
                      figure->item, figure->item);
    flint_free(caption);
    drawing_clear(&drawing);
    drawing_clear(&narrow);
}

/* Defines an item, and appends a call of it. */
static void write_prose_item(page_t *page, char **calls, const char *item, void (*write)(page_t *)) {
    latex_begin_item(page, item, NO_INDEX);
    write(page);
    latex_end_item(page);
    string_append(calls, "\\dlce{\\dlcecase}{%s}%%\n", item);
}

static void write_all_item(page_t *page) {
    char *calls = NULL;
    write_prose_item(page, &calls, "summary", section_summary);
    write_prose_item(page, &calls, "notation", latex_write_notation);
    for (const figure_t *figure = figures; figure->item; figure++)
        write_figure_item(page, &calls, figure);
    write_figure_item(page, &calls, &(figure_t){.item = "bare_lattice", .draw = figure_bare_slices});
    for (const section_t *section = NULL; (section = section_next(page->result, section));)
        if (section->write)
            write_prose_item(page, &calls, section->item, section->write);
    string_append(&calls, "\\dlceheading{What is proved and certified}\\dlcetext{%%\n");
    write_prose_item(page, &calls, "long_statement", latex_write_long_statement);
    latex_begin_item(page, "statement", NO_INDEX);
    latex_write_statement(page);
    latex_end_item(page);
    latex_begin_item(page, "all", NO_INDEX);
    fprintf(page->out, "%s}", calls);
    latex_end_item(page);
    flint_free(calls);
}

static void write_definitions(FILE *out, const dlce_result *result, const write_options_t *options,
                              const char *key) {
    page_t page = page_start(out, &MEDIUM_LATEX, result, options);
    fprintf(out, "%s%s\\endgroup\n\\dlcebegin{%s}{%s}%%\n", MACROS, LATEX_PAGE_MACROS, key, result->digest);
    write_case_items(&page);
    (result_has_matrices(result) ? write_indexed_items : write_generic_items)(&page);
    write_all_item(&page);
    page_finish(&page);
}

static void write_first_line(FILE *out) {
    fprintf(out, "%% Written by dlce %s. It needs the packages amsmath and tikz.\n", DLCE_VERSION);
}

void latex_write_fragment(FILE *out, const dlce_result *result, const write_options_t *options) {
    char key[LONGEST_KEY + 2];
    make_key(key, result->input->name);
    write_first_line(out);
    fprintf(out,
            "%% After \\begin{document}, \\input typesets everything. In the preamble it only defines\n"
            "%% items, such as \\dlce{%s}{table} and, for step 0, $\\dlce[0]{%s}{E}$.\n",
            key, key);
    write_definitions(out, result, options, key);
    fputs("\\dlceend\n", out);
}

void latex_write_document(FILE *out, const dlce_result *result, const write_options_t *options) {
    char key[LONGEST_KEY + 2];
    make_key(key, result->input->name);
    write_first_line(out);
    fputs("\\documentclass[a4paper]{article}\n\\usepackage[margin=24mm]{geometry}\n", out);
    write_definitions(out, result, options, key);
    fprintf(out,
            "\\begin{document}\n\\section*{%s results for \\dlce{%s}{name}}\n"
            "\\dlce{%s}{all}\n\\end{document}\n",
            result_has_matrices(result) && !lacks_svd(result) ? "Certified" : "Proved", key, key);
}
