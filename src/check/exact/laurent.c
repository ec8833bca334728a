#include "laurent.h"

#include <stdlib.h>
#include <string.h>

basis_t family_basis;

static void clear_laurent(void *matrix) {
    laurent_t *M = matrix;
    for (long k = 0; k < M->count; k++)
        mpz_clear(M->terms[k].value);
    resize(M->terms, (size_t)M->capacity * sizeof(term_t), 0);
    resize(M->slots, M->slots ? 2 * (size_t)M->capacity * sizeof(long) : 0, 0);
}

/* Where the spot is in the table, or else where it belongs. The table is at most half full. */
static long *slot_of(const laurent_t *M, const spot_t *at) {
    uint64_t words[4] = {0}, hash = 0, mask = 2 * (uint64_t)M->capacity - 1;
    memcpy(words, at, sizeof *at);
    for (int k = 0; k < 4; k++) {
        hash = (hash ^ words[k]) * 0x9e3779b97f4a7c15;
        hash ^= hash >> 32;
    }
    for (;; hash++) {
        long *slot = M->slots + (hash & mask);
        if (*slot == 0 || memcmp(&M->terms[*slot - 1].at, at, sizeof *at) == 0)
            return slot;
        spend(8);
    }
}

static void make_room(laurent_t *M, long capacity) {
    size_t old = (size_t)M->capacity, size = 2 * (size_t)capacity * sizeof(long);
    M->terms = resize(M->terms, old * sizeof(term_t), (size_t)capacity * sizeof(term_t));
    M->slots = memset(resize(M->slots, 2 * old * sizeof(long), size), 0, size);
    M->capacity = capacity;
    for (long k = 0; k < M->count; k++)
        *slot_of(M, &M->terms[k].at) = k + 1;
}

laurent_t *no_terms(long rows, long cols) {
    require_limit(greatest(rows, cols) <= 4L * LIMIT_SIDE, NULL, "a matrix is past the limit of %d",
                  4 * LIMIT_SIDE);
    laurent_t *M = allocate_owner(1, sizeof *M, clear_laurent);
    M->rows = rows;
    M->cols = cols;
    make_room(M, 4);
    return M;
}

mpz_ptr term_at(laurent_t *M, spot_t at) {
    spend(16);
    if (M->count == M->capacity)
        make_room(M, 2 * M->capacity);
    long *slot = slot_of(M, &at);
    if (*slot == 0) {
        M->terms[M->count].at = at;
        mpz_init(M->terms[M->count].value);
        *slot = ++M->count;
    }
    return M->terms[*slot - 1].value;
}

static int compare_terms(const void *first, const void *second) {
    const spot_t *a = &((const term_t *)first)->at, *b = &((const term_t *)second)->at;
    int order = a->row != b->row ? a->row - b->row : a->col - b->col;
    for (int s = 0; s < SYMBOLS && order == 0; s++)
        order = a->power[s] - b->power[s];
    return order;
}

Laurent finished(laurent_t *M) {
    long kept = 0;
    for (long k = 0; k < M->count; k++)
        if (mpz_sgn(M->terms[k].value) == 0)
            mpz_clear(M->terms[k].value);
        else
            M->terms[kept++] = M->terms[k];
    M->count = kept;
    M->slots = resize(M->slots, 2 * (size_t)M->capacity * sizeof(long), 0);
    spend(64 * kept);
    qsort(M->terms, (size_t)kept, sizeof(term_t), compare_terms);
    return M;
}

static void add_term(laurent_t *M, spot_t at, mpz_srcptr value) {
    mpz_ptr sum = term_at(M, at);
    spend((long)mpz_size(value));
    mpz_add(sum, sum, value);
}

/* A term is its place, if it has one, its coefficient, and its powers. */
static Laurent read_all_terms(Node node, long rows, long cols, unsigned symbols, bool has_places) {
    laurent_t *M = no_terms(rows, cols);
    long first = has_places ? 2 : 0, count = first + 1;
    for (int s = 0; s < SYMBOLS; s++)
        count += symbols >> s & 1;
    for (long k = 0; k < length(node); k++) {
        Mark start = mark();
        Node term = item(node, k);
        require_length(term, count);
        spot_t at = {.row = (short)(has_places ? read_count(item(term, 0), 0, rows - 1) : 0),
                     .col = (short)(has_places ? read_count(item(term, 1), 0, cols - 1) : 0)};
        for (int s = 0, next = (int)first + 1; s < SYMBOLS; s++)
            if (symbols >> s & 1)
                at.power[s] =
                    (short)read_count(item(term, next++), s < SHIFT || s == BASIS ? 0 : -LIMIT_POWER,
                                      s == BASIS ? family_basis.degree - 1 : LIMIT_POWER);
        Number value = read_number(item(term, first));
        require(is_integral(value) && !is_zero(value), item(term, first), "is zero, or not an integer");
        add_term(M, at, value->entries->value);
        release(start, NULL);
    }
    return finished(M);
}

Laurent read_laurent(Node node, long rows, long cols, unsigned symbols) {
    return read_all_terms(node, rows, cols, symbols, true);
}

Laurent read_terms(Node polynomial, unsigned symbols) {
    return read_all_terms(polynomial, 1, 1, symbols, false);
}

Laurent diagonal_of(long size, long value) {
    laurent_t *M = no_terms(size, size);
    for (long i = 0; i < size; i++)
        mpz_set_si(term_at(M, (spot_t){.row = (short)i, .col = (short)i}), value);
    return finished(M);
}

short checked_power(long power) {
    require_limit(labs(power) <= LIMIT_POWER, NULL, "a power is past the limit of %d", LIMIT_POWER);
    return (short)power;
}

Laurent monomial(mpz_srcptr value, int symbol, long power) {
    laurent_t *f = no_terms(1, 1);
    spot_t at = {0};
    at.power[symbol] = checked_power(power);
    add_term(f, at, value);
    return finished(f);
}

Laurent symbol_to(int symbol, long power) {
    return monomial(fraction(1, 1)->denominator, symbol, power);
}

static void add_placed(laurent_t *sum, Laurent M, long row, long col) {
    spend(M->count);
    EACH_TERM(e, M) {
        long i = e->at.row + row, j = e->at.col + col;
        spot_t at = e->at;
        if (i < 0 || i >= sum->rows || j < 0 || j >= sum->cols)
            continue;
        at.row = (short)i;
        at.col = (short)j;
        add_term(sum, at, e->value);
    }
}

Laurent placed(Laurent M, long row, long col, long rows, long cols) {
    laurent_t *sum = no_terms(rows, cols);
    add_placed(sum, M, row, col);
    return finished(sum);
}

/* A plus B, whose corner is at (row, col). */
static Laurent joined(Laurent A, Laurent B, long row, long col) {
    laurent_t *sum = no_terms(row + B->rows, col + B->cols);
    add_placed(sum, A, 0, 0);
    add_placed(sum, B, row, col);
    return finished(sum);
}

Laurent side_by_side(Laurent A, Laurent B) {
    return joined(A, B, 0, A->cols);
}

Laurent stacked(Laurent A, Laurent B) {
    return joined(A, B, A->rows, 0);
}

Laurent plus(Laurent A, Laurent B) {
    return joined(A, B, 0, 0);
}

Laurent negated(Laurent M) {
    return multiple(diagonal_of(1, -1), M);
}

Laurent minus(Laurent A, Laurent B) {
    return plus(A, negated(B));
}

Laurent adjoint(Laurent M) {
    laurent_t *A = no_terms(M->cols, M->rows);
    EACH_TERM(e, M) {
        spot_t at = {.row = e->at.col, .col = e->at.row};
        for (int s = 0; s < SYMBOLS; s++)
            at.power[s] = (short)(s < SHIFT || s == BASIS ? e->at.power[s] : -e->at.power[s]);
        add_term(A, at, e->value);
    }
    return finished(A);
}

/* In the given row, and the column of b. */
static void add_product(laurent_t *sum, short row, const term_t *a, const term_t *b) {
    spot_t at = {.row = row, .col = b->at.col};
    for (int s = 0; s < SYMBOLS; s++)
        at.power[s] = checked_power(a->at.power[s] + b->at.power[s]);
    spend(product_work(a->value, b->value));
    if (a->at.power[BASIS] == 0 || b->at.power[BASIS] == 0) {
        mpz_addmul(term_at(sum, at), a->value, b->value);
        return;
    }
    Mark start = mark();
    mpz_ptr product = new_integer();
    mpz_srcptr scale = family_basis.scale->entries->value;
    mpz_mul(product, a->value, b->value);
    require(mpz_divisible_p(product, scale), NULL,
            "a product of two irrational terms is no multiple of the field's scale");
    mpz_divexact(product, product, scale);
    EACH_IN_ROW (e, family_basis.products[a->at.power[BASIS]], b->at.power[BASIS]) {
        at.power[BASIS] = (short)e->col;
        spend(product_work(product, e->value));
        mpz_addmul(term_at(sum, at), product, e->value);
    }
    release(start, NULL);
}

Laurent times(Laurent A, Laurent B) {
    laurent_t *product = no_terms(A->rows, B->cols);
    long *start = allocate(B->rows + 1, sizeof(long));
    EACH_TERM(b, B)
    start[b->at.row + 1]++;
    for (long i = 0; i < B->rows; i++)
        start[i + 1] += start[i];
    EACH_TERM(a, A)
    for (long k = start[a->at.col]; k < start[a->at.col + 1]; k++)
        add_product(product, a->at.row, a, B->terms + k);
    return finished(product);
}

Laurent multiple(Laurent f, Laurent M) {
    laurent_t *product = no_terms(M->rows, M->cols);
    EACH_TERM(e, M)
    EACH_TERM(a, f)
    add_product(product, e->at.row, a, e);
    return finished(product);
}

Laurent trace_of(Laurent M) {
    laurent_t *sum = no_terms(1, 1);
    EACH_TERM(e, M) {
        spot_t at = e->at;
        at.row = at.col = 0;
        if (e->at.row == e->at.col)
            add_term(sum, at, e->value);
    }
    return finished(sum);
}

long degree_in(Laurent M, int symbol) {
    long degree = -1;
    spend(M->count);
    EACH_TERM(e, M)
    degree = greatest(degree, e->at.power[symbol]);
    return degree;
}

Laurent part_of(Laurent M, int symbol, long power) {
    laurent_t *part = no_terms(M->rows, M->cols);
    spend(M->count);
    EACH_TERM(e, M) {
        spot_t at = e->at;
        at.power[symbol] = 0;
        if (e->at.power[symbol] == power)
            add_term(part, at, e->value);
    }
    return finished(part);
}

Laurent derivative_in(Laurent f, int symbol) {
    laurent_t *slope = no_terms(1, 1);
    EACH_TERM(e, f) {
        spot_t at = e->at;
        at.power[symbol]--;
        mpz_mul_si(term_at(slope, at), e->value, e->at.power[symbol]);
    }
    return finished(slope);
}

/* By Horner's rule. The sum and the power of b stand side by side, so that one value is kept. */
Laurent substituted(Laurent f, int symbol, Laurent a, Laurent b) {
    Mark start = mark();
    Laurent pair = placed(diagonal_of(1, 1), 0, 1, 1, 2);
    for (long k = degree_in(f, symbol); k >= 0; k--) {
        pair = times(pair, stacked(placed(a, 0, 0, 1, 2), side_by_side(part_of(f, symbol, k), b)));
        release(start, pair);
    }
    return placed(pair, 0, 0, 1, 1);
}

/* The quotient, if it is wanted, stands below the remainder. */
Laurent remainder_by(Laurent M, Laurent f, int symbol, Laurent *quotient) {
    long degree = degree_in(f, symbol), rows = M->rows, cols = M->cols;
    Laurent lead = part_of(f, symbol, degree), both = quotient ? placed(M, 0, 0, 2 * rows, cols) : M;
    Mark start = mark();
    for (long top = degree_in(M, symbol); top >= degree; top--) {
        Laurent part = placed(part_of(both, symbol, top), 0, 0, rows, cols);
        if (part->count > 0) {
            part = multiple(symbol_to(symbol, top - degree), part);
            Laurent change = multiple(negated(f), part);
            both = plus(multiple(lead, both), quotient ? stacked(change, part) : change);
        }
        release(start, both);
    }
    if (!quotient)
        return both;
    *quotient = placed(both, -rows, 0, rows, cols);
    return placed(both, 0, 0, rows, cols);
}

uint64_t power_modulo(uint64_t a, long exponent, uint64_t prime) {
    uint64_t power = 1;
    for (uint64_t e = (uint64_t)(exponent < 0 ? exponent + (long)prime - 1 : exponent); e > 0;
         e /= 2, a = a * a % prime)
        if (e % 2)
            power = power * a % prime;
    return power;
}

static Matrix rational_residues(Laurent M, const probe_t *probe) {
    matrix_t *values = zeros(M->rows, M->cols);
    mpz_ptr entry = new_integer();
    uint64_t prime = probe->prime, sum = 0;
    EACH_TERM(e, M) {
        uint64_t value = mpz_fdiv_ui(e->value, prime);
        spend(100 + (long)mpz_size(e->value));
        for (int s = 0; s < SYMBOLS; s++)
            if (e->at.power[s] != 0)
                value = value * power_modulo(probe->point[s], e->at.power[s], prime) % prime;
        sum = (sum + value) % prime;
        if (e + 1 == M->terms + M->count || e[1].at.row != e->at.row || e[1].at.col != e->at.col) {
            mpz_set_ui(entry, sum);
            append(values, e->at.row, e->at.col, entry);
            sum = 0;
        }
    }
    return values;
}

Matrix residues(Laurent M, const probe_t *probe) {
    long d = family_basis.degree;
    if (d == 1)
        return rational_residues(M, probe);
    Matrix sum = zeros(d * M->rows, d * M->cols);
    for (long s = 0; s < d; s++)
        sum = add(sum, kronecker(rational_residues(part_of(M, BASIS, s), probe), family_basis.products[s]));
    return sum;
}

Number constant_of(Laurent f) {
    Number sum = zeros(family_basis.degree, family_basis.degree);
    EACH_TERM(e, f)
    sum = add(sum, scale(whole(e->value), transpose(family_basis.products[e->at.power[BASIS]])));
    return scale(reciprocal(family_basis.scale), sum);
}

Laurent integer_term(Number n) {
    return is_zero(n) ? no_terms(1, 1) : monomial(in_lowest_terms(n)->entries->value, SYMBOL_Z, 0);
}
