/* The gauge transformations and the constraints of the bulk at a generic wave vector, and of single
 * slices for generic parameters (lemma:stencils). */
#include "families.h"

/* A column over the slices from 0 on, as one over a period: z looks one period ahead. */
static Laurent folded(Laurent x, long size) {
    laurent_t *column = no_terms(size, 1);
    EACH_TERM(e, x) {
        spot_t at = e->at;
        at.power[SYMBOL_Z] = (short)-(at.row / size);
        at.row = (short)(at.row % size);
        mpz_set(term_at(column, at), e->value);
    }
    return finished(column);
}

static void check_gauge_stencils(const bulk_t *bulk, Node list) {
    const theory_t *theory = bulk->locus.theory;
    long q = theory->q, size = bulk->hessian->rows, t = bulk->run.t, copies = 0;
    Laurent G = no_terms(size, 0);
    require_length(list, bulk->gauge);
    note("- It has %ld gauge transformation%s, and all others are combinations of their shifts.\n",
         bulk->gauge, bulk->gauge == 1 ? "" : "s");
    for (long k = 0; k < bulk->gauge; k++) {
        Laurent x = read_laurent(item(list, k), t * q, 1, theory->symbols);
        long from = x->count > 0 ? x->terms->at.row / q : 0;
        require(from >= 1, item(list, k), "is zero, or starts on slice 0");
        long to = x->terms[x->count - 1].at.row / q;
        copies += (from - 1) / bulk->period + 1 + (t - 1 - to) / bulk->period;
        G = side_by_side(G, folded(x, size));
        note("    From slice %ld of the period, for any field %s:", from % bulk->period,
             own_name(theory, "xi"));
        note_transformation(theory, placed(x, -from * q, 0, t * q, 1));
        note("\n");
    }
    require(times(bulk->hessian, G)->count == 0, list, "one is not a solution");
    require(rank_modulo(residues(G, &bulk->probe), bulk->probe.prime) == bulk->gauge * theory->K->degree,
            list, "they are dependent at the probe");
    require(copies == bulk->profile.past.k[t], list, "their shifts give %ld of the %ld gauge solutions",
            copies, bulk->profile.past.k[t]);
}

/* diag(a, b), in blocks of size q. */
static Laurent on_x_and_p(long q, Laurent a, Laurent b) {
    Laurent one = diagonal_of(q, 1);
    return stacked(multiple(a, placed(one, 0, 0, q, 2 * q)), multiple(b, placed(one, 0, q, q, 2 * q)));
}

/* Reads the 2q - dim D_n forms of a slice. C is they for the momenta of the rules, and Y the states of both
 * sweeps. */
static Laurent checked_forms(const locus_t *locus, const profile_t *profile, long n, Node node, Laurent *C,
                             Laurent *Y) {
    const theory_t *theory = locus->theory;
    long q = theory->q, count = 2 * q - dim_of(profile, q, n);
    Laurent one = diagonal_of(1, 1),
            forms = read_laurent(field(node, "forms"), count, 2 * q, theory->symbols), X, unit;
    *C = times(forms, on_x_and_p(q, theory->denominator, one));
    *Y =
        side_by_side(profile->reached[0][n], times(on_x_and_p(q, one, negated(one)), profile->reached[1][n]));
    Laurent JY = stacked(placed(*Y, -q, 0, q, 4 * q), negated(placed(*Y, 0, 0, q, 4 * q)));
    long rank = checked_rank(locus, stacked(*C, adjoint(JY)), field(node, "span"), &X, &unit);
    require(rank == count, node, "a form is not a constraint");
    return forms;
}

static void check_constraints(const bulk_t *bulk, long slice, Node node) {
    const theory_t *theory = bulk->locus.theory;
    require_keys(node, "first_class forms span ", "");
    long q = theory->q, n = bulk->first + slice, dim = dim_of(&bulk->profile, q, n);
    long count = 2 * q - dim, first_class = dim - 2 * propagating_of(&bulk->profile, q);
    require_count(node, "first_class", first_class);
    Laurent C, Y, forms = checked_forms(&bulk->locus, &bulk->profile, n, node, &C, &Y);
    require(rank_modulo(residues(C, &bulk->probe), bulk->probe.prime) == count * theory->K->degree, node,
            "the forms are dependent at the probe");
    require(times(placed(C, 0, 0, first_class, 2 * q), Y)->count == 0, node,
            "one of the first %ld is not first class", first_class);
    note("- Slice %ld of the period has %ld first-class and %ld second-class constraints, and no others.\n",
         slice, first_class, count - first_class);
    for (long i = 0; i < count; i++) {
        note(i < first_class ? "    First class: " : "    Second class: ");
        note_form(theory, placed(forms, -i, 0, 1, 2 * q));
        note(" = 0\n");
    }
}

void check_stencils(const bulk_t *bulk, Node node) {
    require_keys(node, "gauge constraints ", "");
    note("In the bulk of the steps repeated for ever, at a generic wave vector:\n");
    check_gauge_stencils(bulk, field(node, "gauge"));
    require_length(field(node, "constraints"), bulk->period);
    for (long slice = 0; slice < bulk->period; slice++) {
        Mark start = mark();
        check_constraints(bulk, slice, item(field(node, "constraints"), slice));
        release(start, NULL);
    }
}

static void require_independent(const locus_t *locus, Laurent rows, Node node) {
    Laurent X, unit;
    require(checked_rank(locus, rows, field(node, "independence"), &X, &unit) == rows->rows, node,
            "they are dependent");
}

void check_generic_surfaces(const facts_t *facts, Node list) {
    const theory_t *theory = facts->theory;
    locus_t locus = generic_locus(theory, NULL);
    for (long k = 0; k < length(list); k++) {
        Mark start = mark();
        Node node = item(list, k);
        require_keys(node, "slice forms span independence ", "");
        long n = read_count(field(node, "slice"), 0, theory->run.t);
        Laurent C, Y, forms = checked_forms(&locus, &facts->profile, n, node, &C, &Y);
        require_independent(&locus, forms, node);
        note("- For generic values, D_%ld has the equations\n", n);
        for (long i = 0; i < forms->rows; i++) {
            note("    ");
            note_form(theory, placed(forms, -i, 0, 1, 2 * theory->q));
            note(" = 0\n");
        }
        release(start, NULL);
    }
}

/* The Hessian of the loop has the momenta at the two ends in different powers of z. */
void check_generic_gauge(const facts_t *facts, Node list) {
    const theory_t *theory = facts->theory;
    locus_t locus = generic_locus(theory, NULL);
    long q = theory->q, t = theory->run.t;
    Laurent H = period_hessian(theory, t);
    for (long k = 0; k < length(list); k++) {
        Mark start = mark();
        Node node = item(list, k);
        require_keys(node, "slice x independence ", "");
        long n = read_count(field(node, "slice"), 1, t - 1),
             count = facts->profile.future.k[n - 1] - facts->profile.future.k[n];
        Laurent X = read_laurent(field(node, "x"), (t - n) * q, count, theory->symbols);
        require(times(H, placed(X, n * q, 0, t * q, count))->count == 0, node, "one is not a gauge solution");
        require_independent(&locus, adjoint(placed(X, 0, 0, q, count)), node);
        note(
            "- For generic values, %ld gauge transformation%s on slice %ld, with those of virtual variables:",
            count, count == 1 ? " starts" : "s start", n);
        for (long j = 0; j < count; j++) {
            note("\n    For any %s:", own_name(theory, "xi"));
            note_transformation(theory, placed(X, 0, -j, X->rows, 1));
        }
        note("\n");
        release(start, NULL);
    }
}
