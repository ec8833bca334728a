#include "write/subjects/certificate_factors.h"

#include "families/repetition.h"
#include "write/subjects/members.h"

#include <math.h>

enum { PRIMES_TRIED = 24, FEW_FACTORS = 5, LARGEST_PRIME = 1 << 15, LARGEST_POINT = 64, SPARE_BITS = 40 };

/* Its irreducible factors modulo the prime for which they are fewest. None if no small prime will do. */
static void find_local_factors(nmod_poly_factor_t best, const fmpz_poly_t f) {
    for (ulong prime = 2, tried = 0; prime < LARGEST_PRIME && tried < PRIMES_TRIED;
         prime = n_nextprime(prime, 1)) {
        nmod_poly_t g;
        nmod_poly_factor_t factors;
        nmod_poly_init(g, prime);
        nmod_poly_factor_init(factors);
        fmpz_poly_get_nmod_poly(g, f);
        if (g->length == f->length && nmod_poly_is_squarefree(g)) {
            nmod_poly_factor(factors, g);
            tried = factors->num <= FEW_FACTORS ? PRIMES_TRIED : tried + 1;
        }
        if (factors->num > 0 && (best->num == 0 || factors->num < best->num))
            nmod_poly_factor_swap(best, factors);
        nmod_poly_clear(g);
        nmod_poly_factor_clear(factors);
    }
}

/* As the checker: whether the product times some of the values is within the bound of a multiple of N. */
static bool may_be_small(const fmpz_t product, const fmpz *values, slong count, const fmpz_t bound,
                         const fmpz_t N) {
    fmpz_t next;
    fmpz_init(next);
    bool may = false;
    for (slong i = 0; i < count && !may; i++) {
        fmpz_mul(next, product, values + i);
        fmpz_smod(next, next, N);
        may = fmpz_cmpabs(next, bound) <= 0 || may_be_small(next, values + i + 1, count - i - 1, bound, N);
    }
    fmpz_clear(next);
    return may;
}

/* Lifts the factors far enough for this point, and writes the witness if the point tells. */
static bool try_point(FILE *out, const fmpz_poly_t f, const nmod_poly_factor_t local, slong point) {
    slong r = local->num;
    ulong prime = local->p->mod.n;
    fmpz *values = _fmpz_vec_init(r + 2), *bound = values + r, *N = bound + 1;
    fmpz_poly_factor_t lifted;
    fmpz_poly_factor_init(lifted);
    fmpz_poly_evaluate_fmpz(bound, f, &(fmpz){point});
    fmpz_mul(bound, bound, fmpz_poly_lead(f));
    slong exponent = r == 1 ? 1 : (slong)((double)(fmpz_bits(bound) + SPARE_BITS) / log2((double)prime)) + 2;
    fmpz_set_ui(N, prime);
    fmpz_pow_ui(N, N, (ulong)exponent);
    if (r > 1) {
        fmpz_poly_hensel_lift_once(lifted, f, local, exponent);
    } else {
        fmpz_poly_factor_insert(lifted, f, 1);
        fmpz_poly_set_nmod_poly_unsigned(lifted->p, local->p);
    }
    for (slong i = 0; i < r; i++)
        fmpz_poly_evaluate_fmpz(values + i, lifted->p + i, &(fmpz){point});
    bool tells = !may_be_small(fmpz_poly_lead(f), values + 1, r - 1, bound, N);
    if (tells)
        fprintf(out, ", \"irreducible\": {\"prime\": %lu, \"exponent\": %ld, \"point\": %ld",
                (unsigned long)prime, exponent, point);
    for (slong i = 0; i < r && tells; i++) {
        write_monic(out, i > 0 ? ", " : ", \"factors\": [", lifted->p + i);
        fputs(i + 1 == r ? "]}" : "", out);
    }
    fmpz_poly_factor_clear(lifted);
    _fmpz_vec_clear(values, r + 2);
    return tells;
}

/* Two ranks, the powers of x, the product of the factors, and a product for each set of them. The length of
 * the factors earns the checker most of the work on their product. */
static double checker_work(const fmpz_poly_t f, slong factors, ulong prime) {
    double n = (double)f->length, bits = 2 * (double)FLINT_ABS(fmpz_poly_max_bits(f)) + 2 * n + SPARE_BITS;
    double words = factors > 1 ? bits / FLINT_BITS + 1 : 1, product = words * fmin(words, 200);
    return n * n * (n + 4 * (double)prime + 1000 + product / 16) + ldexp(2 * product + 300, (int)factors);
}

/* lemma:irreducible */
void write_irreducible(const draft_t *draft, const fmpz_poly_t f) {
    if (fmpz_poly_degree(f) == 1)
        return;
    nmod_poly_factor_t local;
    nmod_poly_factor_init(local);
    if (checker_work(f, 1, 2) <= CHECKER_WORK)
        find_local_factors(local, f);
    bool fits = local->num > 0 && checker_work(f, local->num, local->p->mod.n) <= CHECKER_WORK,
         written = false;
    for (slong point = 2; fits && !written && point < LARGEST_POINT; point++)
        written = try_point(draft->out, f, local, point);
    if (!written)
        fail(draft_leave_out(draft, SUBJECT_IRREDUCIBLE), DLCE_UNDECIDED,
             "for one of degree %ld, checking would pass the limit of %.0e operations", fmpz_poly_degree(f),
             CHECKER_WORK);
    nmod_poly_factor_clear(local);
}

dlce_status certificate_factors(draft_t *draft, dlce_error *error) {
    (void)error;
    if (!(draft->written & subject_bit(SUBJECT_STABILITY)))
        return DLCE_OK;
    const fmpz_poly_factor_struct *factors = stability_factors(draft->result->repetition->stability);
    for (slong k = 0; factors && k < factors->num; k++) {
        write_monic(draft->out, k > 0 ? ",\n  {\"polynomial\": " : ",\n\"factors\": [\n  {\"polynomial\": ",
                    factors->p + k);
        fprintf(draft->out, ", \"power\": %ld", factors->exp[k]);
        write_irreducible(draft, factors->p + k);
        fputs(k + 1 == factors->num ? "}]" : "}", draft->out);
    }
    return DLCE_OK;
}
