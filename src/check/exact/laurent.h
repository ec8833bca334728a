/* Matrices of polynomials in z, the parameters and the shifts. A coefficient has integer coordinates in a
 * number field, and the "power" of BASIS says which of them a term holds. A shift may have negative
 * powers. Like those of matrix.h they never change once built, and a polynomial is a 1 x 1 matrix. */
#ifndef CHECK_LAURENT_H
#define CHECK_LAURENT_H

#include "reader.h"

enum { LIMIT_PARAMETERS = 8, LIMIT_AXES = 4, LIMIT_POWER = 30000, LIMIT_SIDE = 4096 };
enum { SYMBOL_Z, PARAMETER, SHIFT = PARAMETER + LIMIT_PARAMETERS, BASIS = SHIFT + LIMIT_AXES, SYMBOLS };

typedef struct {
    short row, col, power[SYMBOLS];
} spot_t;

typedef struct {
    spot_t at;
    mpz_t value;
} term_t;

/* Once it is finished it has no zero, and its spots ascend in the order of their members. */
typedef struct {
    long rows, cols, count, capacity;
    term_t *terms;
    long *slots; /* until then, a hash table of the terms' numbers from 1 */
} laurent_t;

typedef const laurent_t *Laurent;

#define EACH_TERM(e, M) for (const term_t *(e) = (M)->terms; (e) < (M)->terms + (M)->count; (e)++)

/* That field (lemma:family-field). Row t of products[s] is `scale` times the product of the elements s and t.
 */
typedef struct {
    long degree;
    Number scale;
    Matrix *products;
    const void *field;
    int (*sign)(const void *field, Number x);
} basis_t;
extern basis_t family_basis;

/* Building: add to the coefficient at any spot, and then finish. */
laurent_t *no_terms(long rows, long cols);
mpz_ptr term_at(laurent_t *M, spot_t at);
Laurent finished(laurent_t *M);

/* Bit s of `symbols` is set for each symbol whose power the file gives. */
Laurent read_laurent(Node node, long rows, long cols, unsigned symbols);
Laurent read_terms(Node polynomial, unsigned symbols);

short checked_power(long power);
Laurent diagonal_of(long size, long value);
Laurent monomial(mpz_srcptr value, int symbol, long power);
Laurent symbol_to(int symbol, long power);

/* M with its corner at (row, col) of a rows x cols matrix. What falls outside is dropped. */
Laurent placed(Laurent M, long row, long col, long rows, long cols);
Laurent side_by_side(Laurent A, Laurent B);
Laurent stacked(Laurent A, Laurent B);
Laurent adjoint(Laurent M); /* the transpose, with each shift inverted */

Laurent plus(Laurent A, Laurent B);
Laurent minus(Laurent A, Laurent B);
Laurent negated(Laurent M);
Laurent times(Laurent A, Laurent B);
Laurent multiple(Laurent f, Laurent M);
Laurent trace_of(Laurent M);

/* These take M as a polynomial in one symbol. The degree of zero is -1. */
long degree_in(Laurent M, int symbol);
Laurent part_of(Laurent M, int symbol, long power);
Laurent derivative_in(Laurent f, int symbol);

/* f(a/b) times b to the degree of f. */
Laurent substituted(Laurent f, int symbol, Laurent a, Laurent b);

/* The remainder by f, which is not zero, of M times a power of f's first coefficient. */
Laurent remainder_by(Laurent M, Laurent f, int symbol, Laurent *quotient_or_null);

/* Modulo a prime, at a point that has no zero. */
typedef struct {
    uint64_t prime, point[SYMBOLS];
} probe_t;

uint64_t power_modulo(uint64_t a, long exponent, uint64_t prime);
Matrix residues(Laurent M, const probe_t *probe); /* over a field, a multiple of its block form */

/* The block form of an f without symbols. */
Number constant_of(Laurent f);
Laurent integer_term(Number n);

#endif
