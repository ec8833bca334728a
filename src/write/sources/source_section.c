#include "write/sources/source_section.h"

#include "history/conservation.h"
#include "linalg/terms.h"
#include "model/sources.h"
#include "text/notation.h"
#include "text/text.h"
#include "write/shared/shown.h"

/* docs/histories.md gives these to users. */
enum { MOST_RUNS = 8, MOST_TERMS = 32 };

void summarise_sources(page_t *page) {
    const solvability_t *answer = page->result->solvability;
    if (!answer)
        return;
    if (!answer->is_decided)
        page_text(page, "Whether the sources allow a solution is undecided. What follows is without them.");
    else if (!answer->is_solvable)
        page_text(page,
                  "There is no solution: the sources are not conserved. The counts are those without them.");
    else
        page_text(page, "The sources allow a solution%s. The counts are those without them.",
                  page->result->input->system.parameter_count > 0 ? " at generic values" : "");
}

void write_source_shift(page_t *page) {
    if (page->result->solvability)
        page_text(page, "With the sources, $y$ stands here for $(x, p + a)$, and $y′$ for $(x′, p′ - b)$.");
}

static void write_run(page_t *page, slong first, slong last) {
    const dlce_case *input = page->result->input;
    pool_t pool = {.field = input->system.field}, *p = &pool;
    fmpq_mat_struct *column = pool_add(p);
    sources_init_column(column, &input->system, first);
    char *form =
        linear_form(term_transpose(p, column), &(variables_t){input, first, first + 1}, &page->options);
    char *label =
        first < last ? string_printf("steps %ld to %ld", first, last) : string_printf("step %ld", first);
    page_form(page, label, form);
    flint_free(label);
    pool_clear(p);
}

static void write_runs(page_t *page) {
    const system_t *system = &page->result->input->system;
    for (slong first = 0, end, count = 0; first < system->t; first = end) {
        if (count++ == MOST_RUNS && !page->options.all_values) {
            page_display(page, "", "and so on" ASIDE("; `--all-values` lists every step"));
            return;
        }
        for (end = first + 1; end < system->t && sources_agree(system, end - 1, end);)
            end++;
        write_run(page, first, end - 1);
    }
}

/* "J₁(A[0]) - J₂(A[0])"; NULL if it is too long. */
static char *combination_text(const page_t *page, const svec_t *gauge) {
    const dlce_case *input = page->result->input;
    slong q = input->system.q, d = field_degree(input->system.field);
    char *sum = NULL;
    if (gauge->count > MOST_TERMS && !page->options.all_values)
        return NULL;
    for (slong k = 0; k < gauge->count;) {
        slong place = gauge->place[k] / d;
        surd_t weight;
        surd_init(&weight, input->system.field, NULL);
        for (; k < gauge->count && gauge->place[k] / d == place; k++)
            fmpz_set(fmpq_numref(weight.coordinates + gauge->place[k] % d), gauge->value + k);
        variables_t variables = variables_of_state(input, place / q);
        char *name = text_subscripted("J", place / q), *symbol = variable_symbol(&variables, place % q);
        string_append(&name, "(%s)", symbol);
        notation_append_term(&sum, notation_coefficient(&weight), name);
        flint_free(name);
        flint_free(symbol);
        surd_clear(&weight);
    }
    return sum;
}

static void write_imbalance(page_t *page) {
    imbalance_t imbalance;
    shown_imbalance_init(&imbalance, page->result, &page->options);
    page_text(page,
              "They are not conserved, so there is no solution. With $Jₙ(x)$ for the coefficient of $x$ on "
              "slice $n$ in the action of all steps:");
    page_breach(page, combination_text(page, &imbalance.gauge), notation_surd(&imbalance.value));
    imbalance_clear(&imbalance);
}

void section_sources(page_t *page) {
    const solvability_t *answer = page->result->solvability;
    const dlce_case *input = page->result->input;
    if (!answer)
        return;
    page_heading(page, "Sources");
    page_text(page,
              "The action of a step also has the terms $aᵀx + bᵀx′ + c$, so $p = Lx + Rx′ - a$ and "
              "$p′ = -Rᵀx + R̄x′ + b$%s",
              input->system.sources ? ":"
                                    : ". The formulas and constraints of this case are shown without them.");
    if (answer->is_decided)
        page_shows(page, SUBJECT_SOURCES);
    if (input->system.sources)
        write_runs(page);
    if (input->system.sources && answer->is_solvable)
        page_text(
            page,
            "There is a solution. Counts, bases and stability are about the differences of two solutions.");
    else if (input->system.sources && answer->is_decided)
        write_imbalance(page);
    if (!lacks_sources(page->result))
        return;
    char digest[SHA256_TEXT_SIZE];
    case_matrices_digest(digest, input);
    page_text(page, "A certificate is about the action without them" ASIDE(", whose digest is %s") ".",
              digest);
}
