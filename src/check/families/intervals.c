/* The verdict on stability between the walls of one parameter (lemma:gaps). */
#include "families.h"

#include <string.h>

/* Off the walls, no two roots of the branches meet. */
static void check_apart(const bulk_t *bulk, Node list) {
    require_length(list, bulk->branch_count * (bulk->branch_count + 1) / 2);
    for (long k = 0, next = 0; k < bulk->branch_count; k++)
        for (long j = 0; j <= k; j++) {
            Mark start = mark();
            Node node = item(list, next++);
            Laurent f = bulk->branches[k], g = j < k ? bulk->branches[j] : derivative_in(f, SYMBOL_Z);
            Laurent sum =
                times(side_by_side(f, g), read_laurent(node, 2, 1, 1U << SYMBOL_Z | 1U << PARAMETER));
            require(degree_in(sum, SYMBOL_Z) <= 0, node, "the combination holds z");
            require_unit(&bulk->locus, sum, node);
            release(start, NULL);
        }
}

/* With z = (1 + i t)/(1 - i t), a root on the circle becomes a real one, or is lost at infinity. */
static bool is_spectral_at(const bulk_t *bulk, Number value) {
    Mark start = mark();
    Laurent one = diagonal_of(1, 1), s = symbol_to(SYMBOL_Z, 1), product = one;
    for (long k = 0; k < bulk->branch_count; k++)
        product = times(product, at_number(bulk->branches[k], value));
    Laurent in_s = substituted(product, SYMBOL_Z, plus(one, s), minus(one, s));
    laurent_t *in_t = no_terms(1, 1);
    EACH_TERM(e, in_s) /* its powers are all even or all odd */
    mpz_mul_si(term_at(in_t, e->at), e->value, e->at.power[SYMBOL_Z] % 4 < 2 ? 1 : -1);
    bool is_spectral = real_root_count(finished(in_t), SYMBOL_Z) == degree_in(in_s, SYMBOL_Z);
    release(start, NULL);
    return is_spectral;
}

/* Gap k lies below root k. */
static void note_gaps(const bulk_t *bulk, long first, long last, const char *verdict) {
    const theory_t *theory = bulk->locus.theory;
    const walls_t *walls = bulk->locus.walls;
    note("- For %s from ", parameter_name(theory, 0));
    first > 0 ? note_root(theory, walls, first - 1) : note("-inf");
    note(" to ");
    last < walls->root_count ? note_root(theory, walls, last) : note("inf");
    note(strcmp(verdict, "grows") == 0 ? " the evolution grows exponentially"
         : strcmp(verdict, "stable") == 0
             ? " the case is stable"
             : " the case is spectrally stable, and is stable at finitely many values at most");
    note(first == last       ? ".\n"
         : last == first + 1 ? ", but 1 listed root is left open.\n"
                             : ", but %ld listed roots are left open.\n",
         last - first);
}

void check_intervals(const bulk_t *bulk, Node node) {
    const walls_t *walls = bulk->locus.walls;
    require_keys(node, "polynomials roots apart gaps ", "");
    check_apart(bulk, field(node, "apart"));
    Node gaps = field(node, "gaps");
    require_length(gaps, walls->root_count + 1);
    for (long k = 0, first = 0; k <= walls->root_count; k++) {
        Node gap = item(gaps, k);
        bool is_last = k == walls->root_count || !json_equal(gap, item(gaps, k + 1));
        if (!json_is_null(gap)) {
            Number value = k > 0                   ? walls->roots[k - 1].high
                           : walls->root_count > 0 ? walls->roots->low
                                                   : zeros(1, 1);
            const char *verdict = !is_spectral_at(bulk, value) ? "grows"
                                  : bulk->has_jordan_block     ? "spectral"
                                                               : "stable";
            require(is_text(gap, verdict), gap, "is not the true verdict, \"%s\"", verdict);
            if (is_last)
                note_gaps(bulk, first, k, verdict);
        }
        first = is_last ? k + 1 : first;
    }
}
