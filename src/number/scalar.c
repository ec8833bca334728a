#include "number/scalar.h"

#include <string.h>

#include "base/random.h"

static fmpz_mpoly_ctx_t ring;
const fmpz_mpoly_ctx_struct *const scalar_ring = ring;

__attribute__((constructor)) static void init_ring(void) {
    fmpz_mpoly_ctx_init(ring, SYMBOL_COUNT, ORD_LEX);
}

static void sum_clear(scalar_sum_t *sum) {
    for (slong k = 0; k < sum->count; k++)
        fmpz_mpoly_q_clear(sum->terms[k].coefficient, ring);
    flint_free(sum->terms);
    field_release(sum->field);
}

void scalar_drop_sum(scalar_t *x) {
    if (x->sum)
        sum_clear(x->sum);
    flint_free(x->sum);
    x->sum = NULL;
}

/* The coefficient at this place, which is zero if it is new. */
static fmpz_mpoly_q_struct *coefficient_at(scalar_sum_t *sum, slong place) {
    slong k = sum->count;
    while (k > 0 && sum->terms[k - 1].place >= place)
        k--;
    if (k == sum->count || sum->terms[k].place != place) {
        sum->terms = flint_realloc(sum->terms, (size_t)(sum->count + 1) * sizeof *sum->terms);
        memmove(sum->terms + k + 1, sum->terms + k, (size_t)(sum->count++ - k) * sizeof *sum->terms);
        sum->terms[k].place = place;
        fmpz_mpoly_q_init(sum->terms[k].coefficient, ring);
    }
    return sum->terms[k].coefficient;
}

/* sum += f times the number with these coordinates. */
static void add_multiple(scalar_sum_t *sum, const fmpz_mpoly_q_t f, const fmpq *coordinates, slong count) {
    fmpz_mpoly_q_t term;
    fmpz_mpoly_q_init(term, ring);
    for (slong s = 0; s < count; s++) {
        if (fmpq_is_zero(coordinates + s))
            continue;
        fmpz_mpoly_q_struct *coefficient = coefficient_at(sum, s);
        fmpz_mpoly_q_mul_fmpq(term, f, coordinates + s, ring);
        fmpz_mpoly_q_add(coefficient, coefficient, term, ring);
    }
    fmpz_mpoly_q_clear(term, ring);
}

static void get_constant(fmpq_t out, const fmpz_mpoly_q_t f) {
    fmpz_mpoly_get_fmpz(fmpq_numref(out), fmpz_mpoly_q_numref(f), ring);
    fmpz_mpoly_get_fmpz(fmpq_denref(out), fmpz_mpoly_q_denref(f), ring);
}

/* Takes a sum, whose coefficients may be zero. */
static void finish(scalar_t *out, scalar_sum_t sum) {
    slong kept = 0;
    for (slong k = 0; k < sum.count; k++)
        if (fmpz_mpoly_q_is_zero(sum.terms[k].coefficient, ring))
            fmpz_mpoly_q_clear(sum.terms[k].coefficient, ring);
        else
            sum.terms[kept++] = sum.terms[k];
    sum.count = kept;
    if (kept == 0 || sum.terms[kept - 1].place == 0) {
        field_release(sum.field);
        sum.field = NULL;
    }
    if (sum.field || (kept > 0 && !fmpz_mpoly_q_is_fmpq(sum.terms->coefficient, ring))) {
        if (out->sum)
            sum_clear(out->sum);
        else
            out->sum = flint_malloc(sizeof sum);
        *out->sum = sum;
        fmpq_zero(out->rational);
        return;
    }
    scalar_set_si(out, 0);
    if (kept > 0)
        get_constant(out->rational, sum.terms->coefficient);
    sum_clear(&sum);
}

static scalar_sum_t copy_of(const scalar_t *x) {
    scalar_sum_t sum = {field_hold(scalar_field(x)), NULL, 0};
    if (!fmpq_is_zero(x->rational))
        fmpz_mpoly_q_set_fmpq(coefficient_at(&sum, 0), x->rational, ring);
    for (slong k = 0; x->sum && k < x->sum->count; k++)
        fmpz_mpoly_q_set(coefficient_at(&sum, x->sum->terms[k].place), x->sum->terms[k].coefficient, ring);
    return sum;
}

scalar_t *scalar_vec_init(slong count) {
    scalar_t *x = allocate(count, sizeof *x);
    for (slong k = 0; k < count; k++)
        scalar_init(x + k);
    return x;
}

void scalar_vec_clear(scalar_t *x, slong count) {
    for (slong k = 0; x && k < count; k++)
        scalar_clear(x + k);
    flint_free(x);
}

void scalar_set(scalar_t *out, const scalar_t *x) {
    if (x->sum) {
        finish(out, copy_of(x));
        return;
    }
    if (out->sum)
        scalar_drop_sum(out);
    fmpq_set(out->rational, x->rational);
}

void scalar_set_si(scalar_t *out, slong value) {
    if (out->sum)
        scalar_drop_sum(out);
    fmpz_set_si(fmpq_numref(out->rational), value);
    fmpz_one(fmpq_denref(out->rational));
}

void scalar_set_symbol(scalar_t *out, int symbol) {
    scalar_sum_t sum = {0};
    fmpz_mpoly_q_gen(coefficient_at(&sum, 0), symbol, ring);
    finish(out, sum);
}

void scalar_set_function(scalar_t *out, const fmpz_mpoly_q_t x) {
    scalar_sum_t sum = {0};
    fmpz_mpoly_q_set(coefficient_at(&sum, 0), x, ring);
    finish(out, sum);
}

void scalar_take_function(scalar_t *out, fmpz_mpoly_q_t x) {
    scalar_term_t *term = flint_malloc(sizeof *term);
    *term = (scalar_term_t){0, {*x}};
    finish(out, (scalar_sum_t){NULL, term, 1});
}

void scalar_set_basis(scalar_t *out, const surd_field_t *field, slong place) {
    scalar_sum_t sum = {field_hold(field), NULL, 0};
    fmpz_mpoly_q_one(coefficient_at(&sum, place), ring);
    finish(out, sum);
}

void scalar_set_surd(scalar_t *out, const surd_t *x) {
    scalar_sum_t sum = {field_hold(x->field), NULL, 0};
    for (slong s = 0; x->coordinates && s < field_degree(x->field); s++)
        if (!fmpq_is_zero(x->coordinates + s))
            fmpz_mpoly_q_set_fmpq(coefficient_at(&sum, s), x->coordinates + s, ring);
    finish(out, sum);
}

static bool is_constant(const scalar_t *x) {
    for (slong k = 0; x->sum && k < x->sum->count; k++)
        if (!fmpz_mpoly_q_is_fmpq(x->sum->terms[k].coefficient, ring))
            return false;
    return true;
}

static unsigned symbols_in(const fmpz_mpoly_t f) {
    slong words = exponent_words(f), fields = FLINT_BITS / (slong)f->bits;
    unsigned symbols = 0;
    for (slong w = 0; w < words; w++) {
        ulong all = 0;
        for (slong k = 0; k < f->length; k++)
            all |= f->exps[k * words + w];
        for (slong symbol = SYMBOL_COUNT - 1 - w * fields; all != 0;
             symbol--, all = all >> 1 >> (f->bits - 1))
            symbols |= all << (FLINT_BITS - f->bits) != 0 ? 1U << symbol : 0;
    }
    return symbols;
}

static slong total_degree(const fmpz_mpoly_t f) {
    slong words = exponent_words(f), most = 0;
    ulong mask = UWORD_MAX >> (FLINT_BITS - f->bits); /* the fields need not fill a word */
    for (slong k = 0; k < f->length; k++) {
        slong degree = 0;
        for (slong w = 0; w < words; w++)
            for (ulong all = f->exps[k * words + w]; all != 0; all = all >> 1 >> (f->bits - 1))
                degree += (slong)(all & mask);
        most = FLINT_MAX(most, degree);
    }
    return most;
}

unsigned scalar_symbols(const scalar_t *x) {
    unsigned symbols = 0;
    for (slong k = 0; x->sum && k < x->sum->count; k++)
        symbols |=
            symbols_in(&x->sum->terms[k].coefficient->num) | symbols_in(&x->sum->terms[k].coefficient->den);
    return symbols;
}

/* In a field that extends its own. */
static void init_surd_in(surd_t *out, const surd_field_t *field, const scalar_t *x) {
    surd_init(out, field, NULL);
    fmpq_set(out->coordinates, x->rational);
    for (slong k = 0; x->sum && k < x->sum->count; k++)
        get_constant(out->coordinates + x->sum->terms[k].place, x->sum->terms[k].coefficient);
}

void scalar_init_surd(surd_t *out, const scalar_t *x) {
    init_surd_in(out, scalar_field(x), x);
}

bool scalar_identical(const scalar_t *a, const scalar_t *b) {
    if (!a->sum || !b->sum)
        return a->sum == b->sum && fmpq_equal(a->rational, b->rational);
    bool equal = a->sum->field == b->sum->field && a->sum->count == b->sum->count;
    for (slong k = 0; equal && k < a->sum->count; k++)
        equal = a->sum->terms[k].place == b->sum->terms[k].place &&
                fmpz_mpoly_q_equal(a->sum->terms[k].coefficient, b->sum->terms[k].coefficient, ring);
    return equal;
}

static ulong stir(uint64_t hash, const fmpz_t n) {
    const ulong modulus = UWORD(0x3fffffffffffffc7); /* any large prime */
    hash += COEFF_IS_MPZ(*n) ? fmpz_fdiv_ui(n, modulus) : (ulong)*n;
    return random_next(&hash);
}

ulong scalar_hash(const scalar_t *x) {
    ulong hash = stir(stir(0, fmpq_numref(x->rational)), fmpq_denref(x->rational));
    for (slong k = 0; x->sum && k < x->sum->count; k++) {
        const fmpz_mpoly_q_struct *f = x->sum->terms[k].coefficient;
        hash = stir(hash + (ulong)x->sum->terms[k].place, fmpz_mpoly_q_denref(f)->coeffs);
        for (slong j = 0; j < fmpz_mpoly_q_numref(f)->length; j++)
            hash = stir(hash, fmpz_mpoly_q_numref(f)->coeffs + j);
    }
    return hash;
}

slong scalar_weight(const scalar_t *x) {
    slong weight = x->sum ? 0 : 2;
    for (slong k = 0; x->sum && k < x->sum->count; k++) {
        const fmpz_mpoly_q_struct *f = x->sum->terms[k].coefficient;
        weight += f->num.length + f->den.length + total_degree(&f->num) + total_degree(&f->den);
    }
    return weight;
}

static void measure(scalar_size_t *size, const fmpz_mpoly_t f) {
    slong degree = total_degree(f);
    slong bits = fmpz_mpoly_max_bits(f);
    *size = (scalar_size_t){FLINT_MAX(size->degree, degree), FLINT_MAX(size->bits, FLINT_ABS(bits)),
                            size->length + f->length};
}

scalar_size_t scalar_size(const scalar_t *x) {
    if (!x->sum)
        return (scalar_size_t){0, (slong)fmpq_height_bits(x->rational), 2};
    scalar_size_t size = {0};
    for (slong k = 0; k < x->sum->count; k++) {
        measure(&size, fmpz_mpoly_q_numref(x->sum->terms[k].coefficient));
        measure(&size, fmpz_mpoly_q_denref(x->sum->terms[k].coefficient));
    }
    return size;
}

bool scalar_set_within(scalar_t *out, const surd_field_t **field, const scalar_t *x, slong most) {
    bool is_within = field_extends(*field, scalar_field(x)), done = true;
    scalar_sum_t sum = is_within ? copy_of(x) : (scalar_sum_t){0};
    for (slong k = 0; !is_within && done && k < x->sum->count; k++) {
        surd_t element;
        if ((done = surd_init_basis(&element, *field, x->sum->field, x->sum->terms[k].place, most))) {
            field_replace(field, element.field);
            add_multiple(&sum, x->sum->terms[k].coefficient, element.coordinates, field_degree(*field));
        }
        surd_clear(&element);
    }
    field_replace(&sum.field, *field);
    if (done)
        finish(out, sum);
    else
        sum_clear(&sum);
    return done;
}

void scalar_neg(scalar_t *out, const scalar_t *x) {
    if (out != x)
        scalar_set(out, x);
    fmpq_neg(out->rational, out->rational);
    for (slong k = 0; out->sum && k < out->sum->count; k++)
        fmpz_mpoly_q_neg(out->sum->terms[k].coefficient, out->sum->terms[k].coefficient, ring);
}

/* For operands in a field or its lower floors. */
typedef void operation_t(scalar_t *out, const surd_field_t *field, const scalar_t *a, const scalar_t *b);

/* The sum of x, for an operation to change. It is taken from x if that is about to be replaced. */
static scalar_sum_t working_sum(scalar_t *out, const scalar_t *x, const scalar_t *other) {
    if (out != x || x == other || !x->sum)
        return copy_of(x);
    scalar_sum_t sum = *out->sum;
    *out->sum = (scalar_sum_t){0};
    return sum;
}

/* f += sign g. In an elimination the denominator of f mostly divides that of g, which saves a gcd. */
static void add_function(fmpz_mpoly_q_t f, int sign, const fmpz_mpoly_q_t g) {
    fmpz_mpoly_t part;
    fmpz_mpoly_init(part, ring);
    if (f->den.length > 1 && fmpz_mpoly_divides(part, &g->den, &f->den, ring)) {
        fmpz_mpoly_mul(&f->num, &f->num, part, ring);
        (sign > 0 ? fmpz_mpoly_add : fmpz_mpoly_sub)(&f->num, &f->num, &g->num, ring);
        fmpz_mpoly_q_canonicalise(f, ring);
        if (f->num.length > 0)
            fmpz_mpoly_mul(&f->den, &f->den, part, ring);
    } else {
        (sign > 0 ? fmpz_mpoly_q_add : fmpz_mpoly_q_sub)(f, f, g, ring);
    }
    fmpz_mpoly_clear(part, ring);
}

static void combine(scalar_t *out, const surd_field_t *field, const scalar_t *a, int sign,
                    const scalar_t *b) {
    if (!a->sum && !b->sum && !out->sum) {
        (sign > 0 ? fmpq_add : fmpq_sub)(out->rational, a->rational, b->rational);
        return;
    }
    scalar_sum_t sum = working_sum(out, a, b);
    field_replace(&sum.field, field);
    if (!fmpq_is_zero(b->rational)) {
        fmpz_mpoly_q_struct *f = coefficient_at(&sum, 0);
        (sign > 0 ? fmpz_mpoly_q_add_fmpq : fmpz_mpoly_q_sub_fmpq)(f, f, b->rational, ring);
    }
    for (slong k = 0; b->sum && k < b->sum->count; k++) {
        fmpz_mpoly_q_struct *f = coefficient_at(&sum, b->sum->terms[k].place);
        add_function(f, sign, b->sum->terms[k].coefficient);
    }
    finish(out, sum);
}

static void add_within(scalar_t *out, const surd_field_t *field, const scalar_t *a, const scalar_t *b) {
    combine(out, field, a, 1, b);
}

static void subtract_within(scalar_t *out, const surd_field_t *field, const scalar_t *a, const scalar_t *b) {
    combine(out, field, a, -1, b);
}

static void multiply_constants(scalar_t *out, const surd_field_t *field, const scalar_t *a,
                               const scalar_t *b) {
    surd_t x[3];
    surd_init(x, field, NULL);
    init_surd_in(x + 1, field, a);
    init_surd_in(x + 2, field, b);
    field_addmul(x->coordinates, field, x[1].coordinates, x[2].coordinates);
    scalar_set_surd(out, x);
    for (slong k = 0; k < COUNT_OF(x); k++)
        surd_clear(x + k);
}

static void add_product(scalar_sum_t *sum, const scalar_term_t *a, const scalar_term_t *b) {
    slong d = field_degree(sum->field);
    fmpz_mpoly_q_t product;
    fmpz_mpoly_q_init(product, ring);
    fmpz_mpoly_q_mul(product, a->coefficient, b->coefficient, ring);
    if (a->place == 0 || b->place == 0) {
        fmpz_mpoly_q_struct *coefficient = coefficient_at(sum, a->place + b->place);
        fmpz_mpoly_q_add(coefficient, coefficient, product, ring);
    } else {
        fmpq *x = _fmpq_vec_init(3 * d);
        fmpq_one(x + d + a->place);
        fmpq_one(x + 2 * d + b->place);
        field_addmul(x, sum->field, x + d, x + 2 * d);
        add_multiple(sum, product, x, d);
        _fmpq_vec_clear(x, 3 * d);
    }
    fmpz_mpoly_q_clear(product, ring);
}

static void multiply_within(scalar_t *out, const surd_field_t *field, const scalar_t *a, const scalar_t *b) {
    if (!a->sum && !b->sum && !out->sum) {
        fmpq_mul(out->rational, a->rational, b->rational);
    } else if (a->sum && b->sum && is_constant(a) && is_constant(b)) {
        multiply_constants(out, field, a, b);
    } else if (a->sum && b->sum) {
        scalar_sum_t sum = {field_hold(field), NULL, 0};
        for (slong k = 0; k < a->sum->count * b->sum->count; k++)
            add_product(&sum, a->sum->terms + k / b->sum->count, b->sum->terms + k % b->sum->count);
        finish(out, sum);
    } else {
        const scalar_t *factor = a->sum ? b : a;
        scalar_sum_t sum = working_sum(out, a->sum ? a : b, factor);
        for (scalar_term_t *term = sum.terms; term && term < sum.terms + sum.count; term++)
            fmpz_mpoly_q_mul_fmpq(term->coefficient, term->coefficient, factor->rational, ring);
        finish(out, sum);
    }
}

/* The field of `a` is tried first, and then the least that the terms need. */
static bool apply(operation_t *operation, scalar_t *out, const scalar_t *a, const scalar_t *b) {
    const surd_field_t *of_a = scalar_field(a), *of_b = scalar_field(b);
    if (field_extends(of_a, of_b) || field_extends(of_b, of_a)) {
        operation(out, field_extends(of_a, of_b) ? of_a : of_b, a, b);
        return true;
    }
    scalar_t *x = scalar_vec_init(2);
    bool done = false;
    for (int attempt = 0; !done && attempt < 2; attempt++) {
        const surd_field_t *field = field_hold(attempt == 0 ? of_a : NULL);
        done = (attempt == 0 || scalar_set_within(x, &field, a, LIMIT_ALGEBRAIC_DEGREE)) &&
               scalar_set_within(x + 1, &field, b, LIMIT_ALGEBRAIC_DEGREE);
        if (done)
            operation(out, field, attempt == 0 ? a : x, x + 1);
        field_release(field);
    }
    scalar_vec_clear(x, 2);
    return done;
}

bool scalar_add(scalar_t *out, const scalar_t *a, const scalar_t *b) {
    return apply(add_within, out, a, b);
}

bool scalar_sub(scalar_t *out, const scalar_t *a, const scalar_t *b) {
    return apply(subtract_within, out, a, b);
}

bool scalar_mul(scalar_t *out, const scalar_t *a, const scalar_t *b) {
    return apply(multiply_within, out, a, b);
}

static void get_trace(scalar_t *out, const scalar_t *x, const surd_field_t *field) {
    slong d = field->degree;
    scalar_sum_t terms = copy_of(x), trace = {0};
    fmpq_mat_t block;
    fmpq_mat_init(block, d, d);
    for (slong k = 0; k < terms.count; k++) {
        fmpq *element = _fmpq_vec_init(d);
        fmpq_one(element + terms.terms[k].place);
        field_set_block(block, 0, 0, field, element, BLOCK_FORM);
        fmpq_mat_trace(element, block);
        add_multiple(&trace, terms.terms[k].coefficient, element, 1);
        _fmpq_vec_clear(element, d);
    }
    fmpq_mat_clear(block);
    sum_clear(&terms);
    finish(out, trace);
}

/* Faddeev's recurrence B_k = x B_(k-1) - Tr(x B_(k-1))/k ends in zero after d steps, by Cayley and Hamilton.
 * So x B_(d-1) has no irrational part. */
static void invert_over_field(scalar_t *x) {
    const surd_field_t *field = field_hold(x->sum->field);
    scalar_t *B = scalar_vec_init(3), *product = B + 1, *trace = B + 2;
    scalar_set_si(B, 1);
    scalar_set(product, x);
    for (slong k = 1; scalar_field(product); k++) {
        get_trace(trace, product, field);
        scalar_mul(trace, trace, SCALAR_OF((&(fmpq){1, k})));
        scalar_sub(B, product, trace);
        scalar_mul(product, x, B);
    }
    scalar_div(x, B, product);
    scalar_vec_clear(B, 3);
    field_release(field);
}

static void invert(scalar_t *x) {
    if (!x->sum) {
        fmpq_inv(x->rational, x->rational);
    } else if (!x->sum->field) {
        fmpz_mpoly_q_inv(x->sum->terms->coefficient, x->sum->terms->coefficient, ring);
    } else if (is_constant(x)) {
        surd_t value;
        scalar_init_surd(&value, x);
        field_invert(value.coordinates, value.field, value.coordinates);
        scalar_set_surd(x, &value);
        surd_clear(&value);
    } else {
        invert_over_field(x);
    }
}

bool scalar_div(scalar_t *out, const scalar_t *a, const scalar_t *b) {
    scalar_t inverse;
    scalar_init(&inverse);
    scalar_set(&inverse, b);
    invert(&inverse);
    bool done = scalar_mul(out, a, &inverse);
    scalar_clear(&inverse);
    return done;
}
