#include "write/latex/latex_statement.h"

#include <string.h>

#include "parameter/special.h"
#include "text/text.h"
#include "write/page/medium_latex.h"
#include "write/sections/repeated.h"
#include "write/radii/within_radii.h"
#include "write/sections/counts.h"
#include "write/sections/special_values.h"
#include "write/waves/wave_vectors.h"
#include "write/sources/source_section.h"

enum { MOST_FAILURES = 6 };

static bool is_regular(const dlce_result *result) {
    bool regular = true;
    for (slong n = 0; n < result->input->system.t; n++)
        regular = regular && result_step(result, n)->rank == result->global.system->q;
    return regular;
}

/* It explains only the symbols that this case uses. */
void latex_write_notation(page_t *page) {
    const dlce_result *result = page->result;
    slong q = result->input->system.q;
    if (result->input->matrix_rows)
        return;
    page_heading(page, "Notation");
    if (case_is_stencil(result->input))
        page_text(page, "The theory is the same on every site, so each wave vector $k$ evolves on its own. "
                        "What follows describes one of them, with $Rᵀ$ for the adjoint of $R$.");
    page_text(page,
              "The formalism is that of J. Káninský, “Discrete Linear Canonical Evolution”, "
              "arXiv:2008.10456. Each slice $n = 0, …, %ld$ has $q = %ld$ position%s $x$ and %s $p$, which "
              "make up its state $y = (x, p)$. Step $n$ leads to slice $n + 1$, whose state has a prime. Its "
              "action is $-(xᵀLx + 2xᵀRx′ - x′ᵀR̄x′)/2$, so that",
              result->input->system.t, q, text_plural(q), q == 1 ? "a momentum" : "as many momenta");
    page_display(page, "", "$p = Lx + Rx′$ and $p′ = -Rᵀx + R̄x′$.");
    bool may_change =
        result->special && (!special_is_complete(result->special) || special_count(result->special) > 0);
    if (is_regular(result) && !result->waves && !may_change)
        page_text(page, "Every step is regular: $R$ has rank $q$, so that $y′ = Ey$ and $y = Ēy′$.");
    else
        page_text(page, "A step is regular if $R$ has rank $q$. Otherwise $y$ must meet its pre-constraints, "
                        "$y′$ meets its post-constraints, and evolution has free parameters $λ$ and $μ$: "
                        "forward $y′ = Ey + Fλ$, and backward $y = Ēy′ + F̄μ$. A variable that occurs in "
                        "neither step next to its slice is virtual, and the others are active.");
    page_text(page, "The symplectic form is $ω(y, z) = yᵀJz$, where $Jy = (p, -x)$.");
    if (result_has_matrices(result))
        page_text(page, "The $σₖ$ are the singular values of $R = UΣVᵀ$, in descending order. In the adapted "
                        "coordinates, $ẏ$ for the step after a slice and $ÿ$ for the step before it, that "
                        "step conserves some components, and the others are constrained or free.");
    page_text(page,
              "The space of solutions over all steps is $S$, and $Dₙ$ holds their states on slice $n$.");
    if (!is_regular(result))
        page_text(page,
                  "A solution or a state of $Dₙ$ is ω-null if its $ω$ with every other is zero. Each "
                  "first-class constraint of $Dₙ$ generates such a state, and the others are second class.");
    page_text(page, "The number of degrees of freedom that propagate is half the rank of $ω$ on $S$.");
}

/* Frees the markup. */
static void write_sentence(FILE *out, char *text) {
    latex_write_markup(out, text);
    fputc('\n', out);
    flint_free(text);
}

static void write_theorems(FILE *out, const dlce_result *result) {
    const dlce_case *input = result->input;
    slong propagating = result->global.propagating;
    fprintf(out, "The program dlce~%s has proved the following about \\dlce{\\dlcecase}{name}", DLCE_VERSION);
    if (input->matrix_rows)
        write_sentence(
            out, markup(", a $%ld×%ld$ %smatrix $R$, in exact and ball arithmetic. Its rank is %ld. That",
                        input->matrix_rows, input->matrix_cols, case_is_complex(input) ? "complex " : "",
                        step_rank(result->steps)));
    else
        write_sentence(
            out,
            markup(
                " (%ld time-step%s, $q = %ld$), in exact and ball arithmetic. In each step the rank of $R$",
                input->system.t, text_plural(input->system.t), input->system.q));
    if (lacks_svd(result))
        fputs("is exact.\n", out);
    else
        fprintf(out,
                "is exact, and so are the multiplicities of the singular values. An exact singular value "
                "decomposition\n"
                "lies within $10^{-%ld}$ of the computed one, entry by entry.\n",
                result->digits);
    if (input->matrix_rows || !result_has_counts(result))
        return;
    if (!lacks_svd(result))
        fputs("The matrices \\(\\dot W\\) and \\(\\ddot W\\) that it gives are symplectic, and the evolution "
              "conserves \\(\\omega \\) on the constraint surface. ",
              out);
    write_sentence(out, markup("The solutions form a space of dimension %ld, and %ld degree%s of freedom "
                               "propagate%s from the first slice to the last.",
                               result->global.dim_solutions, propagating, text_plural(propagating),
                               propagating == 1 ? "s" : ""));
}

static slong write_failures(FILE *out, const findings_t *findings, dlce_status status, const char *heading) {
    slong count = 0;
    for (slong k = 0; k < findings->count; k++) {
        if (findings->items[k].status != status || ++count > MOST_FAILURES)
            continue;
        if (count == 1)
            fprintf(out, "\\textbf{%s:} ", heading);
        else
            fputs(";\n", out);
        latex_write_markup(out, findings->items[k].statement);
    }
    if (count > MOST_FAILURES)
        fprintf(out, "; and %ld more", count - MOST_FAILURES);
    fputs(count ? ".\n" : "", out);
    return count;
}

/* Gives the number of claims and other statements that failed. */
static slong write_shortfalls(page_t *page) {
    slong untested = page->result->findings.untested_count;
    slong failures = write_failures(page->out, &page->result->findings, DLCE_FALSE, "Refuted");
    failures += write_failures(page->out, &page->result->findings, DLCE_UNDECIDED, "Not decided");
    if (untested > 0)
        fprintf(page->out, "\\textbf{Not tested:} %ld claim%s about all values of the parameter.\n", untested,
                text_plural(untested));
    return failures;
}

static void write_claims(page_t *page) {
    slong count = page->result->input->claim_count, untested = page->result->findings.untested_count;
    if (write_shortfalls(page) > 0 || count == 0)
        return;
    if (count == 1)
        fprintf(page->out, "The %sclaim of the case file holds.\n", untested ? "other " : "");
    else if (count == 2)
        fprintf(page->out, "Both %sclaims of the case file hold.\n", untested ? "other " : "");
    else
        fprintf(page->out, "All %ld %sclaims of the case file hold.\n", count, untested ? "other " : "");
}

/* The equation of a note that reads "Here m = 1."; else NULL. */
static const char *given_value(const char *prose) {
    return strncmp(prose, "Here " MARK_FORMULA, strlen("Here " MARK_FORMULA)) == 0 ? prose + strlen("Here ")
                                                                                   : NULL;
}

/* The given values make one sentence. Of other notes that read alike, only the first is written. */
static void write_notes(FILE *out, const dlce_result *result) {
    char *const *prose = result->input->note_prose;
    char *values = NULL;
    slong count = 0, told = 0;
    for (slong k = 0; k < result->input->note_count; k++)
        count += given_value(prose[k]) != NULL;
    for (slong k = 0; k < result->input->note_count; k++) {
        const char *value = given_value(prose[k]);
        if (value)
            string_append(&values, "%s%.*s", text_separator(told++, count), (int)strlen(value) - 1, value);
    }
    if (values)
        write_sentence(out, markup("Here %s.", values));
    flint_free(values);
    for (slong k = 0; k < result->input->note_count; k++) {
        slong first = 0;
        while (strcmp(prose[first], prose[k]) != 0)
            first++;
        if (first == k && *prose[k] && !given_value(prose[k]))
            write_sentence(out, markup("%s", prose[k]));
    }
    if (result->rounding_doubt)
        write_sentence(out, markup("%s.", result->rounding_doubt));
}

static void write_coverage(page_t *page) {
    const dlce_case *input = page->result->input;
    char *text = markup("Every certificate covers ");
    if (is_lean_only(page->result)) {
        markup_append(&text, "the rank and the singular values and vectors%s%s%s.",
                      input->matrix_rows ? "" : " of each step",
                      !input->matrix_rows && result_has_counts(page->result) ? ", the counts of every slice"
                                                                             : "",
                      input->radii ? ", and what holds within the radii" : "");
    } else if (input->matrix_rows) {
        markup_append(&text, "the rank and the singular values and vectors. A compact or full one adds the "
                             "null spaces and $R⁺$.");
    } else {
        markup_append(&text, "the ranks, the singular values and vectors, and the counts of every slice; the "
                             "other matrices of a step follow by formula. ");
        if (input->system.field)
            markup_append(&text, "A compact one adds $R⁺$ and the null spaces, and a full one $C$ and $E$.");
        else
            markup_append(
                &text,
                "A compact one adds $R⁺$, the null spaces, closed forms and any effective action. A full one "
                "also lists $C$, $E$, $F$, $Ẇ$ and $Ẅ$, the surfaces $Dₙ$ and the representative solutions.");
    }
    write_sentence(page->out, text);
    if (page_is_certified(page, SUBJECT_VERDICT))
        fputs("Each also holds the verdict on stability.\n", page->out);
}

/* What a paper cites, as "a, b and c": all, or those that no certificate covers. `count` gets their number.
 */
static char *results_text(slong *count, const page_t *page, bool only_uncertified) {
    static const struct {
        subject_t subject;
        const char *words;
    } cited[] = {{SUBJECT_GENERIC_COUNTS, "the generic counts"},
                 {SUBJECT_LATTICE_COUNTS, "the counts"},
                 {SUBJECT_SPECIAL_VALUES, "the complete list of special values"},
                 {SUBJECT_WAVE_VECTORS, "the exceptional wave vectors"},
                 {SUBJECT_BULK, "the constraints and gauge freedom of the bulk"},
                 {SUBJECT_DISPERSION, "the dispersion relation"},
                 {SUBJECT_INTERVALS, "the intervals of stability"},
                 {SUBJECT_REGION, "the region of stability"},
                 {SUBJECT_EVERY_WAVE, "the verdict on stability"},
                 {SUBJECT_MODES, "the stability of each wave vector"},
                 {SUBJECT_VERDICT, "the verdict on stability"},
                 {SUBJECT_GHOSTS, "the signs of the energy"}};
    const dlce_result *result = page->result;
    const char *words[COUNT_OF(cited) + 3];
    *count = 0;
    if (result_has_matrices(result) && (!only_uncertified || lacks_svd(result))) {
        words[(*count)++] = result->input->matrix_rows ? "the rank" : "the ranks";
        if (!lacks_svd(result))
            words[(*count)++] = "the singular values";
        if (!result->input->matrix_rows && result_has_counts(result))
            words[(*count)++] = "the numbers of constraints and degrees of freedom";
    }
    for (slong k = 0; k < COUNT_OF(cited); k++)
        if (page->subjects & subject_bit(cited[k].subject) &&
            !(only_uncertified && page_is_certified(page, cited[k].subject)) &&
            (cited[k].subject != SUBJECT_SPECIAL_VALUES || special_count(result->special) > 0))
            words[(*count)++] = cited[k].words;
    char *list = NULL;
    for (slong k = 0; k < *count; k++)
        string_append(&list, "%s%s", text_separator(k, *count), words[k]);
    return list;
}

static void write_results(page_t *page) {
    slong count;
    char *results = results_text(&count, page, false);
    fprintf(page->out,
            "With dlce~%s we have proved %s for \\dlce{\\dlcecase}{name}, in exact and ball arithmetic.\n",
            DLCE_VERSION, results ? results : "the stated results");
    flint_free(results);
}

/* A certificate that leaves out the sources has the digest of the matrices alone. */
static void write_certificate(page_t *page, bool has_named_gaps) {
    const dlce_case *input = page->result->input;
    const char *data = case_is_stencil(input) ? "stencils" : input->matrix_rows ? "matrix" : "matrices";
    slong all, left_out;
    flint_free(results_text(&all, page, false));
    char *uncertified = results_text(&left_out, page, true), digest[SHA256_TEXT_SIZE];
    bool is_partial = left_out < all && lacks_sources(page->result);
    if (is_partial)
        case_matrices_digest(digest, input);
    fprintf(page->out,
            left_out == all ? "No certificate covers these results, whose %s have the digest "
                            : "A certificate, which names the %s by the digest ",
            data);
    if (is_partial)
        fprintf(page->out, "\\texttt{%.16s}\\ldots\\ and leaves out the sources", digest);
    else
        fputs("\\dlce{\\dlcecase}{digest}", page->out);
    if (left_out < all && has_named_gaps)
        fputs(", lets an independent checker verify the rest", page->out);
    else if (left_out < all)
        fprintf(page->out, ", lets an independent checker verify %s%s",
                uncertified ? "all but " : "these results", uncertified ? uncertified : "");
    fputc('.', page->out);
    flint_free(uncertified);
}

static void write_rounding(const page_t *page) {
    fprintf(page->out, "Every decimal shown is correctly rounded%s.\n",
            page->result->within ? ", but for the bounds" : "");
}

void latex_write_long_statement(page_t *page) {
    const dlce_result *result = page->result;
    fputs("\\dlcerun{", page->out);
    if (result_has_matrices(result)) {
        write_theorems(page->out, result);
    } else {
        write_results(page);
        if (result->special)
            summarise_special_values(page);
        if (result_has_counts(result))
            (result->special ? summarise_propagating : summarise_lattice)(page);
    }
    summarise_sources(page);
    summarise_stability(page);
    summarise_periodic(page);
    summarise_within_radii(page);
    page_flush(page);
    write_claims(page);
    write_notes(page->out, result);
    write_rounding(page);
    if (result_has_matrices(result) && !lacks_svd(result))
        write_coverage(page);
    char *uncertified = page_uncertified_list(page);
    if (uncertified)
        write_sentence(page->out, markup("Also proved, but in no certificate: %s.", uncertified));
    write_certificate(page, uncertified != NULL);
    flint_free(uncertified);
    fputc('}', page->out);
}

void latex_write_statement(page_t *page) {
    write_results(page);
    write_notes(page->out, page->result);
    write_shortfalls(page);
    write_rounding(page);
    write_certificate(page, false);
}
