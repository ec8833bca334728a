#include "number/surd.h"

#include <stdlib.h>

#define NO_LIMIT WORD_MAX

static const fmpq ONE = {1, 1};

void surd_clear(surd_t *x) {
    if (x->coordinates)
        _fmpq_vec_clear(x->coordinates, field_degree(x->field));
    field_release(x->field);
    *x = (surd_t){0};
}

void surd_init(surd_t *out, const surd_field_t *field, const fmpq *coordinates) {
    *out = (surd_t){field_hold(field), _fmpq_vec_init(field_degree(field))};
    for (slong s = 0; coordinates && s < field_degree(field); s++)
        fmpq_set(out->coordinates + s, coordinates + s);
}

static slong length_of(const surd_t *x) {
    return x->coordinates ? field_degree(x->field) : 0;
}

/* Into a field that extends its own. */
static void lift(surd_t *x, const surd_field_t *field) {
    if (x->field == field && x->coordinates)
        return;
    surd_t lifted;
    surd_init(&lifted, field, NULL);
    for (slong s = 0; s < length_of(x); s++)
        fmpq_swap(lifted.coordinates + s, x->coordinates + s);
    surd_clear(x);
    *x = lifted;
}

/* x += factor a, for an `a` whose field extends that of x. */
static void add_multiple(surd_t *x, const fmpq_t factor, const surd_t *a) {
    lift(x, a->field);
    for (slong s = 0; s < length_of(a); s++)
        if (!fmpq_is_zero(a->coordinates + s))
            fmpq_addmul(x->coordinates + s, a->coordinates + s, factor);
}

/* x *= generator^exponent. The field of a radicand comes first, so that powers of the root read well. */
static bool multiply_by_generator(surd_t *x, const generator_t *generator, slong exponent, slong most) {
    surd_t radicand = {0}, value = {0};
    bool done =
        !generator->radicand.field || surd_init_within(&radicand, x->field, &generator->radicand, most);
    done = done && field_adjoin(&value, radicand.coordinates ? radicand.field : x->field, generator, most);
    for (slong k = 0; done && k < exponent; k++) {
        lift(x, value.field);
        surd_t old = *x;
        surd_init(x, value.field, NULL);
        field_addmul(x->coordinates, x->field, value.coordinates, old.coordinates);
        surd_clear(&old);
    }
    surd_clear(&radicand);
    surd_clear(&value);
    return done;
}

static bool multiply_by_square_root(surd_t *x, const fmpz_t n, slong most) {
    generator_t root = {.kind = GENERATOR_RADICAL, .order = 2, .radicand = {NULL, &(fmpq){*n, 1}}};
    return fmpz_is_one(n) || multiply_by_generator(x, &root, 1, most);
}

bool surd_init_square_root(surd_t *out, const surd_field_t *field, const fmpz_t n, slong most) {
    surd_init(out, field, NULL);
    fmpq_one(out->coordinates);
    return multiply_by_square_root(out, n, most);
}

bool surd_init_basis(surd_t *out, const surd_field_t *field, const surd_field_t *from, slong s, slong most) {
    surd_init(out, field, NULL);
    if (field_extends(field, from)) {
        fmpq_one(out->coordinates + s);
        return true;
    }
    fmpz_set(fmpq_numref(out->coordinates), from->outside + s);
    bool done = multiply_by_square_root(out, from->inside + s, most);
    for (slong k = 0; done && k < from->height; k++) {
        const surd_field_t *floor = from->floors[k];
        if (!generator_is_plain(&floor->generator) && field_exponent(floor, s) > 0)
            done = multiply_by_generator(out, &floor->generator, field_exponent(floor, s), most);
    }
    return done;
}

bool surd_init_within(surd_t *out, const surd_field_t *field, const surd_t *x, slong most) {
    bool is_within = field_extends(field, x->field), done = true;
    surd_init(out, field, NULL);
    for (slong s = 0; done && s < length_of(x); s++) {
        if (is_within) {
            fmpq_set(out->coordinates + s, x->coordinates + s);
        } else if (!fmpq_is_zero(x->coordinates + s)) {
            surd_t element;
            if ((done = surd_init_basis(&element, out->field, x->field, s, most)))
                add_multiple(out, x->coordinates + s, &element);
            surd_clear(&element);
        }
    }
    return done;
}

bool surd_init_qqbar(surd_t *out, const surd_field_t *field, const qqbar_t x, slong most) {
    return field_adjoin(out, field, &(generator_t){.kind = GENERATOR_UNNAMED, .value = x}, most);
}

/* A sum may be in the field although its terms are not, unless all are plain radicals. */
bool field_get_coordinates(fmpq *out, const surd_field_t *field, const surd_t *x) {
    surd_t within;
    bool found = surd_init_within(&within, field, x, 1) && within.field == field;
    if (!found && !(field_is_plain(field) && field_is_plain(x->field))) {
        qqbar_t value;
        qqbar_init(value);
        surd_get_qqbar(value, x);
        surd_clear(&within);
        found = surd_init_qqbar(&within, field, value, 1);
        qqbar_clear(value);
    }
    for (slong s = 0; found && s < field_degree(field); s++)
        fmpq_swap(out + s, within.coordinates + s);
    surd_clear(&within);
    return found;
}

static int compare_integers(const void *a, const void *b) {
    return fmpz_cmp(a, b);
}

void field_sort_radicals(const surd_field_t **field) {
    if (!*field)
        return;
    slong d = (*field)->degree;
    fmpz *radicands = _fmpz_vec_init(d);
    _fmpz_vec_set(radicands, (*field)->inside, d);
    qsort(radicands, (size_t)d, sizeof(fmpz), compare_integers);
    surd_t zero;
    surd_init(&zero, NULL, NULL);
    for (slong s = 0; s < d; s++)
        multiply_by_square_root(&zero, radicands + s, NO_LIMIT);
    field_replace(field, zero.field);
    surd_clear(&zero);
    _fmpz_vec_clear(radicands, d);
}

void surd_add(surd_t *x, int sign, const surd_t *a) {
    surd_t within;
    if (field_extends(a->field, x->field))
        surd_init(&within, a->field, a->coordinates);
    else
        surd_init_within(&within, x->field, a, NO_LIMIT);
    add_multiple(x, &(fmpq){sign, 1}, &within);
    surd_clear(&within);
}

void surd_add_rational(surd_t *x, const fmpq_t a) {
    lift(x, x->field);
    fmpq_add(x->coordinates, x->coordinates, a);
}

static void add_signed_square_root(surd_t *x, int sign, const fmpq_t square) {
    if (fmpq_is_zero(square))
        return;
    fmpz_t product, inside;
    surd_t root;
    fmpz_init(product);
    fmpz_init(inside);
    surd_init(&root, x->field, NULL);
    fmpz_mul(product, fmpq_numref(square), fmpq_denref(square));
    split_square(fmpq_numref(root.coordinates), inside, product);
    fmpq_div_fmpz(root.coordinates, root.coordinates, fmpq_denref(square));
    multiply_by_square_root(&root, inside, NO_LIMIT);
    add_multiple(x, &(fmpq){sign, 1}, &root);
    fmpz_clear(product);
    fmpz_clear(inside);
    surd_clear(&root);
}

void surd_add_square_root(surd_t *x, const fmpq_t square) {
    add_signed_square_root(x, 1, square);
}

/* It is m ± sqrt(m^2 - c/a), where m = -b/2a is the mean of the roots. */
void surd_add_quadratic_root(surd_t *x, const fmpz_t a, const fmpz_t b, const fmpz_t c, int sign) {
    fmpq *mean = _fmpq_vec_init(2), *square = mean + 1;
    fmpq_set_fmpz_frac(mean, b, a);
    fmpq_mul(mean, mean, &(fmpq){-1, 2});
    surd_add_rational(x, mean);
    fmpq_set_fmpz_frac(square, c, a);
    fmpq_submul(square, mean, mean);
    fmpq_neg(square, square);
    add_signed_square_root(x, sign, square);
    _fmpq_vec_clear(mean, 2);
}

void surd_add_quadratic(surd_t *x, const qqbar_t a) {
    slong degree = qqbar_degree(a);
    const fmpz *f = QQBAR_COEFFS(a);
    fmpq_t mean;
    qqbar_t offset;
    fmpq_init(mean);
    qqbar_init(offset);
    fmpq_set_fmpz_frac(mean, f + degree - 1, f + degree);
    fmpq_mul(mean, mean, &(fmpq){-1, degree});
    qqbar_sub_fmpq(offset, a, mean);
    if (degree == 2)
        surd_add_quadratic_root(x, f + 2, f + 1, f, qqbar_sgn_re(offset));
    else
        surd_add_rational(x, mean);
    fmpq_clear(mean);
    qqbar_clear(offset);
}

/* The generator itself, or plain radicals if its degree is 2. */
static bool init_generator(surd_t *out, const generator_t *generator, slong most) {
    surd_init(out, NULL, &ONE);
    if (!multiply_by_generator(out, generator, 1, most))
        return false;
    if (field_degree(out->field) == 2 && !out->field->is_plain) {
        qqbar_t value;
        qqbar_init(value);
        surd_get_qqbar(value, out);
        surd_clear(out);
        surd_add_quadratic(out, value);
        qqbar_clear(value);
    }
    return true;
}

bool surd_init_radical(surd_t *out, const surd_t *radicand, slong order, slong most) {
    generator_t root = {.kind = GENERATOR_RADICAL, .order = order};
    *out = (surd_t){0};
    bool done = surd_init_within(&root.radicand, NULL, radicand, most);
    if (done && generator_is_plain(&root))
        surd_add_square_root(out, root.radicand.coordinates);
    else if (done)
        done = init_generator(out, &root, most);
    surd_clear(&root.radicand);
    return done;
}

/* The multiples of pi/12 are the only angles whose cosines need two square roots and nothing else. */
bool surd_init_cosine(surd_t *out, slong multiple, slong order, slong most) {
    generator_t cosine = {.kind = GENERATOR_COSINE, .order = order, .multiple = multiple};
    if (order != 12)
        return init_generator(out, &cosine, most);
    surd_t radicals = {0};
    surd_add_square_root(&radicals, &(fmpq){2, 1});
    surd_add_square_root(&radicals, &(fmpq){3, 1});
    bool done = field_adjoin(out, radicals.field, &cosine, most);
    surd_clear(&radicals);
    return done;
}

void surd_negate(surd_t *x) {
    for (slong s = 0; s < length_of(x); s++)
        fmpq_neg(x->coordinates + s, x->coordinates + s);
}

int surd_sign(const surd_t *x) {
    arb_t value;
    arb_init(value);
    surd_get_arb(value, x, 2);
    int sign = arf_sgn(arb_midref(value));
    arb_clear(value);
    return sign;
}

bool surd_get_rational(fmpq_t out, const surd_t *x) {
    for (slong s = 1; s < length_of(x); s++)
        if (!fmpq_is_zero(x->coordinates + s))
            return false;
    fmpq_set(out, x->coordinates ? x->coordinates : &(fmpq){0, 1});
    return true;
}

void surd_get_arb(arb_t out, const surd_t *x, slong prec) {
    field_get_arb(out, x->field, x->coordinates ? x->coordinates : &(fmpq){0, 1}, prec);
}

void surd_get_qqbar(qqbar_t out, const surd_t *x) {
    field_get_qqbar(out, x->field, x->coordinates ? x->coordinates : &(fmpq){0, 1});
}

void surd_get_ca(ca_t out, const surd_t *x, ca_ctx_t context) {
    slong count = surd_term_count(x);
    surd_term_t *terms = surd_terms(x);
    ca_ptr term = _ca_vec_init(2, context), power = term + 1;
    ca_zero(out, context);
    for (slong k = 0; k < count; k++) {
        ca_set_fmpz(term, terms[k].radicand, context);
        ca_sqrt(term, term, context);
        for (const surd_field_t *floor = x->field; floor; floor = floor->below)
            if (field_exponent(floor, terms[k].rest) > 0) {
                ca_set_qqbar(power, floor->generator.value, context);
                ca_pow_si(power, power, field_exponent(floor, terms[k].rest), context);
                ca_mul(term, term, power, context);
            }
        ca_mul_fmpq(term, term, terms[k].coefficient, context);
        ca_add(out, out, term, context);
    }
    _ca_vec_clear(term, 2, context);
    surd_terms_free(terms, count);
}

slong surd_term_count(const surd_t *x) {
    slong count = 0;
    for (slong s = 0; s < length_of(x); s++)
        count += !fmpq_is_zero(x->coordinates + s);
    return count;
}

static int compare_terms(const void *first, const void *second) {
    const surd_term_t *a = first, *b = second;
    return a->rest != b->rest ? (int)(a->rest - b->rest) : fmpz_cmp(a->radicand, b->radicand);
}

surd_term_t *surd_terms(const surd_t *x) {
    surd_term_t *terms = allocate(surd_term_count(x), sizeof *terms), *term = terms;
    for (slong s = 0; s < length_of(x); s++) {
        if (fmpq_is_zero(x->coordinates + s))
            continue;
        fmpq_init(term->coefficient);
        fmpq_mul_fmpz(term->coefficient, x->coordinates + s, x->field ? x->field->outside + s : &ONE.num);
        term->radicand = x->field ? x->field->inside + s : &ONE.num;
        for (const surd_field_t *floor = x->field; floor; floor = floor->below)
            if (!generator_is_plain(&floor->generator))
                term->rest += field_exponent(floor, s) * field_degree(floor->below);
        term++;
    }
    qsort(terms, (size_t)(term - terms), sizeof *terms, compare_terms);
    return terms;
}

void surd_terms_free(surd_term_t *terms, slong count) {
    for (slong k = 0; k < count; k++)
        fmpq_clear(terms[k].coefficient);
    flint_free(terms);
}

int surd_leading_sign(const surd_t *x) {
    slong count = surd_term_count(x);
    surd_term_t *terms = surd_terms(x);
    int sign = count > 0 ? fmpq_sgn(terms->coefficient) : 0;
    surd_terms_free(terms, count);
    return sign;
}

slong surd_bits(const surd_t *x) {
    slong bits = 0, count = surd_term_count(x);
    surd_term_t *terms = surd_terms(x);
    for (slong k = 0; k < count; k++) {
        bits = FLINT_MAX(bits, (slong)fmpq_height_bits(terms[k].coefficient));
        bits = FLINT_MAX(bits, (slong)fmpz_bits(terms[k].radicand));
    }
    surd_terms_free(terms, count);
    return bits;
}
