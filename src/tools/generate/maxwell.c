/* Maxwell theory on an N x N torus. docs/generate.md has the action and derives the claims.
 * Site (a, b) is number aN + b. x is A on the links along a, then A on those along b, then A0. */
#include <stdlib.h>

#include "tools/generate/family.h"
#include "text/case_file.h"

typedef struct {
    fmpq_mat_t L, R, Rbar;
} action_t;

/* A linear form in (x, x'). A variable may stand more than once. */
typedef struct {
    bool later;
    slong variable, sign;
} link_term_t;

enum { TERMS = 4 };

/* Adds (weight / 4) form^2 to the action -(x^T L x + 2 x^T R x' - x'^T Rbar x') / 2. */
static void add_square(action_t *action, slong weight, const link_term_t form[TERMS]) {
    fmpq_t part;
    fmpq_init(part);
    for (const link_term_t *a = form; a < form + TERMS; a++)
        for (const link_term_t *b = form; b < form + TERMS; b++) {
            if (a->later && !b->later)
                continue;
            fmpq_mat_struct *block = a->later ? action->Rbar : b->later ? action->R : action->L;
            fmpq *entry = fmpq_mat_entry(block, a->variable, b->variable);
            fmpq_set_si(part, (a->later ? weight : -weight) * a->sign * b->sign, 2);
            fmpq_add(entry, entry, part);
        }
    fmpq_clear(part);
}

/* The two links that leave a site, and the plaquette between them. */
static void add_site(action_t *action, slong n, slong site) {
    slong sites = n * n, next[2] = {(site + n) % sites, site - site % n + (site + 1) % n};
    for (slong axis = 0; axis < 2; axis++) {
        slong link = axis * sites + site;
        const link_term_t electric[TERMS] = {{true, link, 1},
                                             {false, link, -1},
                                             {true, 2 * sites + next[axis], -1},
                                             {true, 2 * sites + site, 1}};
        add_square(action, 2, electric);
    }
    for (int later = 0; later < 2; later++) {
        const link_term_t curl[TERMS] = {
            {later, site, 1}, {later, sites + next[0], 1}, {later, next[1], -1}, {later, sites + site, -1}};
        add_square(action, -1, curl);
    }
}

static int descending(const void *a, const void *b) {
    return arf_cmp(arb_midref((arb_srcptr)b), arb_midref((arb_srcptr)a));
}

/* RR^T is 1 + grad grad^T on the links, so sigma^2 is 1 plus an eigenvalue of the Laplacian, or 1, or 0. */
static void claim_spectrum(FILE *out, slong n) {
    slong sites = n * n;
    arb_ptr sigma = _arb_vec_init(3 * sites), sines = _arb_vec_init(n);
    fmpq_t angle;
    fmpq_init(angle);
    for (slong a = 0; a < n; a++) {
        fmpq_set_si(angle, a, (ulong)n);
        arb_sin_pi_fmpq(sines + a, angle, CLAIM_PRECISION);
        arb_mul_2exp_si(sines + a, sines + a, 1);
    }
    for (slong k = 0; k < sites; k++) {
        arb_one(sigma + sites + k);
        arb_hypot(sigma + k, sines + k / n, sines + k % n, CLAIM_PRECISION);
        arb_hypot(sigma + k, sigma + k, sigma + sites + k, CLAIM_PRECISION);
    }
    qsort(sigma, (size_t)sites, sizeof *sigma, descending);
    claim_rounded(out, "sigma", sigma, 3 * sites);
    fmpq_clear(angle);
    _arb_vec_clear(sigma, 3 * sites);
    _arb_vec_clear(sines, n);
}

static void claim_on_every_slice(FILE *out, const char *key, slong value, slong t) {
    fprintf(out, "claim %s = [%ld", key, value);
    for (slong n = 1; n <= t; n++)
        fprintf(out, " %ld", value);
    fputs("]\n", out);
}

dlce_status write_maxwell(FILE *out, const recipe_t *recipe, dlce_error *error) {
    slong n = recipe->setting[GEN_SIZE], t = recipe->setting[GEN_STEPS], sites = n * n, q = 3 * sites;
    if (q > LIMIT_Q)
        return fail(error, DLCE_UNDECIDED, "maxwell of size %ld has q = %ld, past the limit of %d", n, q,
                    LIMIT_Q);
    action_t action;
    fmpq_mat_init(action.L, q, q);
    fmpq_mat_init(action.R, q, q);
    fmpq_mat_init(action.Rbar, q, q);
    for (slong site = 0; site < sites; site++)
        add_site(&action, n, site);
    family_begin(out, recipe,
                 "Maxwell theory on a square torus: x = (A on the links, A0 of the step just ended), and\n"
                 "# a step's action is |A' - A - grad A0'|^2 / 2 - |curl A|^2 / 4 - |curl A'|^2 / 4.");
    case_write_step(out, NULL, action.L, action.R, action.Rbar, t);
    claim_count(out, "rank", 2 * sites);
    claim_spectrum(out, n);
    if (t == 1)
        claim_global(out, 2 * q, 2 * sites);
    else
        claim_global(out, (t + 4) * sites + 1, sites + 1);
    claim_on_every_slice(out, "first_class", t == 1 ? sites : 2 * sites - 1, t);
    claim_on_every_slice(out, "second_class", 0, t);
    fmpq_mat_clear(action.L);
    fmpq_mat_clear(action.R);
    fmpq_mat_clear(action.Rbar);
    return DLCE_OK;
}
