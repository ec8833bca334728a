#include "number/adjoin.h"

/* Trial division this far takes microseconds, and finds every square in a number of up to ten digits. */
enum { LARGEST_TRIAL_DIVISOR = 2200 };

enum { REMEMBERED = 256, LONGEST_RELATION = 33, RELATION_BITS = 128, WORK_PER_DEGREE = 512 };

void split_square(fmpz_t outside, fmpz_t inside, const fmpz_t n) {
    fmpz_t rest, prime;
    fmpz_init_set(rest, n);
    fmpz_init(prime);
    fmpz_one(outside);
    fmpz_one(inside);
    bool square = fmpz_is_square(rest);
    for (ulong p = 2; !square && p < LARGEST_TRIAL_DIVISOR; p = n_nextprime(p, 1)) {
        fmpz_set_ui(prime, p);
        slong power = fmpz_remove(rest, rest, prime);
        if (power == 0)
            continue;
        if (power % 2)
            fmpz_mul_ui(inside, inside, p);
        fmpz_pow_ui(prime, prime, power / 2);
        fmpz_mul(outside, outside, prime);
        square = fmpz_is_square(rest);
    }
    if (square) {
        fmpz_sqrt(rest, rest);
        fmpz_mul(outside, outside, rest);
    } else {
        fmpz_mul(inside, inside, rest);
    }
    fmpz_clear(rest);
    fmpz_clear(prime);
}

/* Looks among the basis elements for a rational multiple of sqrt(n). In a field of plain radicals, that is
 * the only way to hold it (lemma:surd-field). */
static bool find_square_root(fmpq *out, const surd_field_t *field, const fmpz_t n) {
    slong d = field_degree(field), s = 0;
    const fmpz *inside = field ? field->inside : &(fmpz){1};
    fmpz_t product;
    fmpz_init(product);
    for (; s < d; s++) {
        fmpz_mul(product, n, inside + s);
        if (fmpz_is_square(product))
            break;
    }
    if (s < d) {
        fmpz_sqrt(product, product);
        fmpq_set_fmpz_frac(out + s, product, inside + s);
        fmpq_div_fmpz(out + s, out + s, field ? field->outside + s : &(fmpz){1});
    }
    fmpz_clear(product);
    return s < d;
}

/* A polynomial over the field, constant first. */
typedef struct {
    const surd_field_t *field;
    slong d, length, room;
    fmpq *coefficients;
} polynomial_t;

static polynomial_t polynomial_new(const surd_field_t *field, slong length) {
    slong d = field_degree(field);
    return (polynomial_t){field, d, length, length * d, _fmpq_vec_init(length * d)};
}

static fmpq *coefficient(const polynomial_t *f, slong k) {
    return f->coefficients + k * f->d;
}

static void polynomial_clear(polynomial_t *f) {
    _fmpq_vec_clear(f->coefficients, f->room);
}

static polynomial_t polynomial_times(const polynomial_t *f, const fmpq *factor, slong length) {
    polynomial_t product = polynomial_new(f->field, length);
    for (slong k = 0; k < f->length; k++)
        field_addmul(coefficient(&product, k), f->field, coefficient(f, k), factor);
    return product;
}

/* Drops leading zeros, and makes it monic. */
static void normalise(polynomial_t *f) {
    slong used = f->length * f->d;
    while (used > 0 && fmpq_is_zero(f->coefficients + used - 1))
        used--;
    f->length = (used + f->d - 1) / f->d;
    if (f->length == 0)
        return;
    polynomial_t old = *f, inverse = polynomial_new(f->field, 1);
    field_invert(inverse.coefficients, f->field, coefficient(f, f->length - 1));
    *f = polynomial_times(&old, inverse.coefficients, old.length);
    polynomial_clear(&old);
    polynomial_clear(&inverse);
}

/* Leaves the remainder, and beyond its length the quotient with its sign changed. */
static void reduce(polynomial_t *f, const polynomial_t *monic) {
    for (; f->length >= monic->length; f->length--) {
        fmpq *leading = coefficient(f, f->length - 1);
        for (slong s = 0; s < f->d; s++)
            fmpq_neg(leading + s, leading + s);
        for (slong k = 0; k < monic->length - 1; k++)
            field_addmul(coefficient(f, f->length - monic->length + k), f->field, leading,
                         coefficient(monic, k));
    }
}

static polynomial_t polynomial_of(const surd_field_t *field, const qqbar_t x) {
    slong n = qqbar_degree(x);
    polynomial_t f = polynomial_new(field, n + 1);
    for (slong k = 0; k <= n; k++)
        fmpq_set_fmpz_frac(coefficient(&f, k), QQBAR_COEFFS(x) + k, QQBAR_COEFFS(x) + n);
    return f;
}

/* Replaces f(y) by its greatest common divisor with h(y + shift). */
static void keep_common_factor(polynomial_t *f, const fmpz_poly_t h, const fmpq *shift) {
    polynomial_t g = polynomial_new(f->field, 1);
    for (slong k = fmpz_poly_degree(h); k >= 0; k--) {
        polynomial_t next = polynomial_times(&g, shift, g.length + 1);
        for (slong s = 0; s < g.length * g.d; s++)
            fmpq_add(coefficient(&next, 1) + s, coefficient(&next, 1) + s, g.coefficients + s);
        fmpq_add_fmpz(next.coefficients, next.coefficients, h->coeffs + k);
        reduce(&next, f);
        polynomial_clear(&g);
        g = next;
    }
    for (normalise(&g); g.length > 0; normalise(&g)) {
        polynomial_t rest = *f;
        reduce(&rest, &g);
        *f = g;
        g = rest;
    }
    polynomial_clear(&g);
}

/* Looks for a monic g of this degree with g(x) = 0, by a search for integer relations among balls. */
static bool approx_relation(polynomial_t *g, const qqbar_t x, slong prec) {
    slong count = (g->length - 1) * g->d + 1;
    acb_ptr products = _acb_vec_init(count + 1), value = products + count;
    fmpz *relation = _fmpz_vec_init(count);
    qqbar_get_acb(value, x, prec);
    for (slong k = 0; k < count; k++)
        if (k < g->d) {
            fmpq_one(g->coefficients + k);
            field_get_arb(acb_realref(products + k), g->field, g->coefficients, prec);
            fmpq_zero(g->coefficients + k);
        } else {
            acb_mul(products + k, products + k - g->d, value, prec);
        }
    bool found =
        _qqbar_acb_lindep(relation, products, count, true, prec) && !fmpz_is_zero(relation + count - 1);
    for (slong k = 0; found && k < count; k++)
        fmpq_set_fmpz_frac(g->coefficients + k, relation + k, relation + count - 1);
    _acb_vec_clear(products, count + 1);
    _fmpz_vec_clear(relation, count);
    return found;
}

/* If g divides f, and their quotient is not zero at the root x of f, then g is. */
static bool is_factor_at(const polynomial_t *g, const polynomial_t *f, const qqbar_t x, slong prec) {
    polynomial_t rest = polynomial_new(f->field, f->length);
    for (slong s = 0; s < f->length * f->d; s++)
        fmpq_set(rest.coefficients + s, f->coefficients + s);
    reduce(&rest, g);
    arb_ptr point = _arb_vec_init(3), quotient = point + 1, term = point + 2;
    qqbar_get_arb(point, x, prec);
    for (slong k = f->length - 1; k >= rest.length; k--) {
        field_get_arb(term, f->field, coefficient(&rest, k), prec);
        arb_mul(quotient, quotient, point, prec);
        arb_add(quotient, quotient, term, prec);
    }
    bool holds = !arb_contains_zero(quotient);
    for (slong s = 0; s < rest.length * f->d; s++)
        holds = holds && fmpq_is_zero(rest.coefficients + s);
    _arb_vec_clear(point, 3);
    polynomial_clear(&rest);
    return holds;
}

/* Replaces f by a factor of this degree with the root x, if a short one is found. That is far quicker than
 * Euclid's algorithm, whose remainders swell. */
static bool guess_factor(polynomial_t *f, const qqbar_t x, slong degree) {
    bool found = false, is_real = qqbar_is_real(x);
    for (const surd_field_t *floor = f->field; floor; floor = floor->below)
        is_real = is_real && qqbar_is_real(floor->generator.value);
    slong count = degree * f->d + 1;
    for (slong bits = 8; is_real && !found && count <= LONGEST_RELATION && bits <= RELATION_BITS; bits *= 4) {
        polynomial_t g = polynomial_new(f->field, degree + 1), old = *f;
        slong prec = 64 + bits * count;
        found = approx_relation(&g, x, prec) && is_factor_at(&g, f, x, prec);
        *f = found ? g : old;
        polynomial_clear(found ? &old : &g);
    }
    return found;
}

/* Replaces x's polynomial over Q by that over the field (lemma:tower). False if the degree passes `most`. */
static bool find_relation(polynomial_t *f, const qqbar_t x, slong most) {
    slong d = f->d;
    if (d % FLINT_MAX(1, qqbar_degree(x)) == 0 && guess_factor(f, x, 1))
        return true;
    qqbar_t primitive, sum;
    qqbar_init(primitive);
    qqbar_init(sum);
    fmpq *shift = _fmpq_vec_init(2 * d), *of_primitive = shift + d;
    field_get_primitive(primitive, of_primitive, f->field);
    bool found = false;
    for (qqbar_set(sum, x); !found && qqbar_degree(sum) <= most;
         found = qqbar_degree(sum) == d * (f->length - 1)) {
        qqbar_add(sum, sum, primitive);
        for (slong s = 0; s < d; s++)
            fmpq_add(shift + s, shift + s, of_primitive + s);
        slong degree = qqbar_degree(sum);
        if (degree <= most && degree < d * (f->length - 1) &&
            !(degree % d == 0 && guess_factor(f, x, degree / d)))
            keep_common_factor(f, QQBAR_POLY(sum), shift);
    }
    _fmpq_vec_clear(shift, 2 * d);
    qqbar_clear(primitive);
    qqbar_clear(sum);
    return found;
}

static void get_value(qqbar_t out, const generator_t *g) {
    if (g->value) {
        qqbar_set(out, g->value);
    } else if (g->kind == GENERATOR_COSINE) {
        qqbar_cos_pi(out, g->multiple, (ulong)g->order);
    } else {
        field_get_qqbar(out, g->radicand.field, g->radicand.coordinates);
        qqbar_root_ui(out, out, (ulong)g->order);
    }
}

typedef struct {
    const surd_field_t *field;
    generator_t generator;
    surd_t answer; /* it has no coordinates in an empty place */
} memory_t;

static _Thread_local memory_t *memories;
static _Thread_local slong next_memory, work_so_far;
static _Thread_local bool cleanup_is_registered;

slong field_work(void) {
    return work_so_far;
}

/* For a generator that is no plain radical within a plain field. */
static bool find_anew(surd_t *out, const surd_field_t *field, generator_t generator, slong most) {
    qqbar_t x;
    qqbar_init(x);
    get_value(x, &generator);
    generator.value = x;
    slong d = field_degree(field), n = qqbar_degree(x);
    polynomial_t f = polynomial_of(field, x);
    bool is_known = !field || n == 1 || (field->is_plain && generator_is_plain(&generator));
    bool found = is_known || (d * n / (slong)n_gcd((ulong)d, (ulong)n) <= most && find_relation(&f, x, most));
    if (!generator_is_plain(&generator) || !is_known)
        work_so_far += d * n * (WORK_PER_DEGREE + d * n * (1 + qqbar_height_bits(x)));
    slong relative_degree = f.length - 1;
    if ((found = found && d * relative_degree <= most)) {
        for (slong s = 0; s < d * relative_degree; s++)
            fmpq_neg(f.coefficients + s, f.coefficients + s);
        out->field = relative_degree == 1 ? field_hold(field)
                                          : field_new(field, &generator, relative_degree, f.coefficients);
        out->coordinates = _fmpq_vec_init(d * relative_degree);
        for (slong s = 0; relative_degree == 1 && s < d; s++)
            fmpq_swap(out->coordinates + s, f.coefficients + s);
        if (relative_degree > 1)
            fmpq_one(out->coordinates + d);
    }
    polynomial_clear(&f);
    qqbar_clear(x);
    return found;
}

static bool are_written_alike(const generator_t *a, const generator_t *b) {
    bool alike = a->kind == b->kind && a->order == b->order && a->multiple == b->multiple &&
                 a->radicand.field == b->radicand.field;
    for (slong s = 0; alike && a->kind == GENERATOR_RADICAL && s < field_degree(a->radicand.field); s++)
        alike = fmpq_equal(a->radicand.coordinates + s, b->radicand.coordinates + s);
    return alike && (a->kind != GENERATOR_UNNAMED || qqbar_equal(a->value, b->value));
}

static void memory_clear(memory_t *memory) {
    if (memory->answer.coordinates) {
        _fmpq_vec_clear(memory->answer.coordinates, field_degree(memory->answer.field));
        field_release(memory->answer.field); /* which holds the field below it */
        generator_clear(&memory->generator);
    }
    *memory = (memory_t){0};
}

void field_forget(void) {
    for (slong k = 0; memories && k < REMEMBERED; k++)
        memory_clear(memories + k);
    flint_free(memories);
    memories = NULL;
    next_memory = 0;
}

static void forget_for_good(void) {
    field_forget();
    cleanup_is_registered = false;
}

/* NULL past the limit. */
static const surd_t *recall(const surd_field_t *field, const generator_t *generator, slong most) {
    if (!cleanup_is_registered)
        flint_register_cleanup_function(forget_for_good);
    cleanup_is_registered = true;
    memories = memories ? memories : allocate(REMEMBERED, sizeof *memories);
    for (const memory_t *memory = memories; memory < memories + REMEMBERED && memory->answer.coordinates;
         memory++)
        if (memory->field == field && are_written_alike(&memory->generator, generator))
            return field_degree(memory->answer.field) <= most ? &memory->answer : NULL;
    memory_t found = {.field = field};
    if (!find_anew(&found.answer, field, *generator, most))
        return NULL;
    generator_init_copy(&found.generator, generator);
    memory_t *place = memories + next_memory++ % REMEMBERED;
    memory_clear(place);
    *place = found;
    return &place->answer;
}

bool field_adjoin(surd_t *out, const surd_field_t *field, const generator_t *generator, slong most) {
    if (field_is_plain(field) && generator_is_plain(generator)) {
        *out = (surd_t){field, _fmpq_vec_init(field_degree(field))};
        if (find_square_root(out->coordinates, field, fmpq_numref(generator->radicand.coordinates))) {
            field_hold(field);
            return true;
        }
        _fmpq_vec_clear(out->coordinates, field_degree(field));
        most = FLINT_MAX(most, LIMIT_FIELD_DEGREE);
    }
    const surd_t *answer = recall(field, generator, FLINT_MAX(most, field_degree(field)));
    *out = (surd_t){0};
    if (!answer)
        return false;
    *out = (surd_t){field_hold(answer->field), _fmpq_vec_init(field_degree(answer->field))};
    for (slong s = 0; s < field_degree(out->field); s++)
        fmpq_set(out->coordinates + s, answer->coordinates + s);
    return true;
}
