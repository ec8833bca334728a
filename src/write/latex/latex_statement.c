#include "write/latex/latex_statement.h"

#include <string.h>

#include "families/repetition.h"
#include "parameter/special.h"
#include "text/text.h"
#include "write/page/medium_latex.h"
#include "write/sections/repeated.h"
#include "write/radii/within_radii.h"
#include "write/waves/dispersion_relation.h"
#include "write/waves/stencils.h"
#include "write/waves/wave_vectors.h"
#include "write/sources/source_section.h"

enum { MOST_FAILURES = 6 };

void latex_write_notation(page_t *page) {
    if (page->result->input->matrix_rows)
        return;
    page_heading(page, "Notation");
    if (case_is_stencil(page->result->input))
        page_text(page, "The theory is the same on every site, so each wave vector $k$ evolves on its own. "
                        "What follows describes one of them, with $Rᵀ$ for the adjoint of $R$.");
    page_text(
        page,
        "The formalism is that of J. Káninský, “Discrete Linear Canonical Evolution”, arXiv:2008.10456. "
        "Each slice $n = 0, …, %ld$ has $q = %ld$ positions $x$ and as many momenta $p$, which make up its "
        "state $y = (x, p)$. Step $n$ leads to slice $n + 1$, whose state has a prime, by",
        page->result->input->system.t, page->result->input->system.q);
    page_display(page, "",
                 "$p = Lx + Rx′$ and $p′ = -Rᵀx + R̄x′$, from the action $-(xᵀLx + 2xᵀRx′ - x′ᵀR̄x′)/2$.");
    page_text(
        page,
        "A step is regular if $R$ has rank $q$. Otherwise $y$ must meet its pre-constraints, $y′$ meets its "
        "post-constraints, and evolution has free parameters $λ$ and $μ$: forward $y′ = Ey + Fλ$, and "
        "backward $y = Ēy′ + F̄μ$. The $σₖ$ are the singular values of $R = UΣVᵀ$, in descending order. "
        "A variable that occurs in neither step next to its slice is virtual, and the others are active.");
    page_text(
        page,
        "The symplectic form is $ω(y, z) = yᵀJz$, where $Jy = (p, -x)$. In the adapted coordinates, $ẏ$ for "
        "the step after a slice and $ÿ$ for the step before it, that step conserves some components, and the "
        "others are constrained or free.");
    page_text(
        page,
        "$S$ is the space of solutions over all steps, and $Dₙ$ holds their states on slice $n$. A solution "
        "or a state of $Dₙ$ is ω-null if its $ω$ with every other is zero. Each first-class constraint "
        "of $Dₙ$ generates such a state, and the others are second class. The number of degrees of "
        "freedom that propagate is half the rank of $ω$ on $S$.");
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
    fprintf(out,
            "is exact, and so are the multiplicities of the singular values. An exact singular value "
            "decomposition\n"
            "lies within $10^{-%ld}$ of the computed one, entry by entry.\n",
            result->digits);
    if (!input->matrix_rows && result_has_counts(result))
        write_sentence(
            out,
            markup(
                "The matrices $Ẇ$ and $Ẅ$ that it gives are symplectic, and the evolution conserves $ω$ on "
                "the constraint surface. The solutions form a space of dimension %ld, and %ld degree%s of "
                "freedom propagate%s from the first slice to the last.",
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
    else
        fprintf(page->out, "All %ld %sclaims of the case file hold.\n", count, untested ? "other " : "");
}

/* Many notes have the same prose. */
static void write_notes(FILE *out, const dlce_result *result) {
    char *const *prose = result->input->note_prose;
    for (slong k = 0; k < result->input->note_count; k++) {
        slong first = 0;
        while (strcmp(prose[first], prose[k]) != 0)
            first++;
        if (first == k && *prose[k])
            write_sentence(out, markup("%s", prose[k]));
    }
    if (result->rounding_doubt)
        write_sentence(out, markup("%s.", result->rounding_doubt));
}

static void write_coverage(page_t *page) {
    const dlce_case *input = page->result->input;
    char *text = markup("A certificate, which an independent checker verifies, covers ");
    if (case_needs_lean_certificate(input)) {
        markup_append(&text, "the rank and the singular values and vectors%s%s.",
                      input->matrix_rows ? "" : " of each step, the counts of every slice",
                      input->radii ? ", and what holds within the radii" : "");
    } else if (input->matrix_rows) {
        markup_append(&text,
                      "the rank and the singular values and vectors. A compact or full one adds the null "
                      "spaces and $R⁺$.");
    } else {
        markup_append(&text, "the ranks, the singular values and vectors, and the counts of every slice; the "
                             "other matrices of a step follow by formula. ");
        if (input->system.field)
            markup_append(&text, "A compact one adds $R⁺$ and the null spaces, and a full one $C$ and $E$.");
        else
            markup_append(&text,
                          "A compact one adds $R⁺$, the null spaces, closed forms and any effective "
                          "action. A full one also lists $C$, $E$, $F$, $Ẇ$ and $Ẅ$, the surfaces $Dₙ$ and "
                          "the representative solutions.");
    }
    write_sentence(page->out, text);
    if (page_is_certified(page, SUBJECT_VERDICT))
        fputs("Each also holds the verdict on stability.\n", page->out);
    char *uncertified = page_uncertified_list(page);
    if (uncertified)
        write_sentence(page->out, markup("Also proved, but in no certificate: %s.", uncertified));
    flint_free(uncertified);
}

static void write_generic_statement(page_t *page) {
    const dlce_result *result = page->result;
    char *parameter = parameter_symbol(result->input), *uncertified = page_uncertified_list(page);
    fprintf(page->out, "The program dlce~%s has proved the following about \\dlce{\\dlcecase}{name}",
            DLCE_VERSION);
    write_sentence(page->out,
                   markup(", in exact arithmetic. For generic $%s$ the solutions form a space of dimension "
                          "%ld, and the number of degrees of freedom that propagate is %ld.",
                          parameter, result->global.dim_solutions, result->global.propagating));
    slong count = special_count(result->special);
    const char *range = system_has_range(&result->input->system) ? " and within the ranges" : "";
    if (special_is_complete(result->special) && result->input->system.parameter_count > 1)
        write_sentence(
            page->out,
            markup("Apart from any poles and a set of codimension two%s, one of these, the rank of a step "
                   "or a $dim Dₙ$ changes on the real zeros of exactly %ld irreducible polynomial%s.",
                   range, count, text_plural(count)));
    else if (special_is_complete(result->special))
        write_sentence(
            page->out,
            markup("Apart from any poles%s, exactly %ld real value%s of $%s$ change%s one of these, the "
                   "rank of a step or a $dim Dₙ$.",
                   range, count, text_plural(count), parameter, count == 1 ? "s" : ""));
    summarise_stability(page);
    summarise_periodic(page);
    page_flush(page);
    write_claims(page);
    write_notes(page->out, result);
    write_sentence(page->out, markup("Also proved, but in no certificate: %s. At one value of "
                                     "$%s$ that square roots give, "
                                     "the case has a certificate, which an independent checker verifies.",
                                     uncertified, parameter));
    flint_free(parameter);
    flint_free(uncertified);
}

static void write_stencil_statement(page_t *page, bool is_long) {
    char *lattice = lattice_text(page->result->input->sites);
    fprintf(page->out, "With dlce~%s we have proved ", DLCE_VERSION);
    write_sentence(page->out, markup("the stated results on %s, in exact and ball arithmetic.", lattice));
    static void (*const summaries[])(page_t *) = {summarise_lattice,   summarise_wave_vectors,
                                                  summarise_stencils,  summarise_dispersion,
                                                  summarise_stability, summarise_modes};
    for (slong k = 0; k < COUNT_OF(summaries) && is_long && result_has_counts(page->result); k++)
        summaries[k](page);
    page_flush(page);
    write_claims(page);
    write_notes(page->out, page->result);
    fputs("No certificate covers these results, whose stencils have the digest \\dlce{\\dlcecase}{digest}.",
          page->out);
    flint_free(lattice);
}

/* A certificate may have neither the sources nor the digest that covers them. */
static void write_digest_sentence(page_t *page, const char *start) {
    char digest[SHA256_TEXT_SIZE];
    if (lacks_sources(page->result)) {
        case_matrices_digest(digest, page->result->input);
        fprintf(page->out, "%s the digest \\texttt{%.16s}\\ldots, and leaves out the sources.", start,
                digest);
    } else {
        fprintf(page->out, "%s the digest \\dlce{\\dlcecase}{digest}.", start);
    }
}

void latex_write_long_statement(page_t *page) {
    summarise_sources(page);
    page_flush(page);
    if (case_is_stencil(page->result->input)) {
        write_stencil_statement(page, true);
        return;
    }
    if (page->result->special && !result_has_counts(page->result)) {
        latex_write_statement(page);
        return;
    }
    if (page->result->special) {
        write_generic_statement(page);
        return;
    }
    write_theorems(page->out, page->result);
    summarise_stability(page);
    summarise_periodic(page);
    summarise_within_radii(page);
    page_flush(page);
    write_claims(page);
    write_notes(page->out, page->result);
    fprintf(page->out, "Every decimal shown is correctly rounded%s.\n",
            page->result->within ? ", but for the bounds" : "");
    write_coverage(page);
    write_digest_sentence(page, "A certificate identifies its matrices by");
}

void latex_write_statement(page_t *page) {
    const dlce_result *result = page->result;
    const repetition_t *repetition = result->repetition;
    if (case_is_stencil(result->input)) {
        write_stencil_statement(page, false);
        return;
    }
    const char *results[] = {result->input->matrix_rows ? "the rank and the singular values"
                             : result->special
                                 ? (result_has_counts(result) ? "the generic counts" : "the stated results")
                                 : "the ranks, the singular values",
                             result->input->matrix_rows || !result_has_counts(result) ? NULL
                             : result->special ? (!special_is_complete(result->special) ? NULL
                                                  : result->input->system.parameter_count > 1
                                                      ? "the special polynomials"
                                                      : "the complete list of special values")
                                               : "the numbers of constraints and degrees of freedom",
                             repetition->family      ? "where the evolution is stable"
                             : repetition->stability ? "the verdict on stability"
                                                     : NULL};
    slong count = 0;
    while (count < COUNT_OF(results) && results[count])
        count++;
    fprintf(page->out, "With dlce~%s we have proved ", DLCE_VERSION);
    for (slong k = 0; k < count; k++)
        fprintf(page->out, "%s%s", text_separator(k, count), results[k]);
    fprintf(page->out, ", in exact%s arithmetic.\n", result->special ? "" : " and ball");
    write_notes(page->out, result);
    write_shortfalls(page);
    fputs("Every decimal shown is correctly rounded.\n", page->out);
    if (result->special)
        fputs("No certificate covers these results, whose matrices have", page->out);
    else
        fprintf(page->out, "A certificate%s can be verified by an independent checker, and names the %s by",
                repetition->stability && !page_is_certified(page, SUBJECT_VERDICT)
                    ? " of all but that verdict"
                    : "",
                result->input->matrix_rows ? "matrix" : "matrices");
    write_digest_sentence(page, "");
}
