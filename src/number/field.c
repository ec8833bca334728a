#include "number/field.h"

typedef struct {
    slong from, to;
    fmpq_t factor;
} map_entry_t;

struct sparse_map {
    map_entry_t *entries;
    slong count;
};

static void map_add(struct sparse_map *map, slong from, slong to, const fmpq_t factor) {
    if (fmpq_is_zero(factor))
        return;
    map->entries = grow(map->entries, map->count, sizeof(map_entry_t));
    map_entry_t *entry = map->entries + map->count++;
    *entry = (map_entry_t){.from = from, .to = to};
    fmpq_init(entry->factor);
    fmpq_set(entry->factor, factor);
}

static void add_product(fmpq_t out, const fmpq_t a, const fmpq_t b) {
    if (!fmpq_is_zero(a) && !fmpq_is_zero(b))
        (fmpq_is_zero(out) ? fmpq_mul : fmpq_addmul)(out, a, b);
}

static bool is_zero(const fmpq *a, slong length) {
    while (length > 0 && fmpq_is_zero(a + length - 1))
        length--;
    return length == 0;
}

void generator_init_copy(generator_t *out, const generator_t *generator) {
    *out = *generator;
    slong d = field_degree(field_hold(generator->radicand.field));
    if (generator->radicand.coordinates)
        out->radicand.coordinates = _fmpq_vec_init(d);
    for (slong s = 0; out->radicand.coordinates && s < d; s++)
        fmpq_set(out->radicand.coordinates + s, generator->radicand.coordinates + s);
    if (generator->value) {
        qqbar_ptr value = _qqbar_vec_init(1);
        qqbar_set(value, generator->value);
        out->value = value;
    }
}

void generator_clear(generator_t *generator) {
    if (generator->radicand.coordinates)
        _fmpq_vec_clear(generator->radicand.coordinates, field_degree(generator->radicand.field));
    field_release(generator->radicand.field);
    if (generator->value)
        _qqbar_vec_clear((qqbar_ptr)generator->value, 1);
}

/* A lower generator acts on the coefficient of each power of the new one. The new one raises each power, and
 * the last becomes `power`. */
static void set_maps(surd_field_t *field, const fmpq *power) {
    slong step = field_degree(field->below), d = field->degree;
    struct sparse_map *own = field->times + field->height - 1;
    for (slong floor = 0; floor < field->height - 1; floor++) {
        const struct sparse_map *lower = field->below->times + floor;
        for (slong start = 0; start < d; start += step)
            for (const map_entry_t *entry = lower->entries; entry < lower->entries + lower->count; entry++)
                map_add(field->times + floor, start + entry->from, start + entry->to, entry->factor);
    }
    for (slong s = 0; s + step < d; s++)
        map_add(own, s, s + step, &(fmpq){1, 1});
    fmpq_mat_t block;
    fmpq_mat_init(block, step, step);
    for (slong start = 0; start < d; start += step) {
        field_set_block(block, 0, 0, field->below, power + start, BLOCK_FORM);
        for (slong k = 0; k < step * step; k++)
            map_add(own, d - step + k % step, start + k / step, fmpq_mat_entry(block, k / step, k % step));
    }
    fmpq_mat_clear(block);
}

static void set_square_roots(surd_field_t *field) {
    const surd_field_t *below = field->below;
    slong step = field_degree(below);
    fmpz_t common;
    fmpz_init(common);
    for (slong s = 0; s < field->degree; s++) {
        fmpz *square = field->square + s, *outside = field->outside + s, *inside = field->inside + s;
        fmpz_set(outside, below ? below->outside + s % step : &(fmpz){1});
        fmpz_set(inside, below ? below->inside + s % step : &(fmpz){1});
        if (s >= step && generator_is_plain(&field->generator)) {
            const fmpz *radicand = fmpq_numref(field->generator.radicand.coordinates);
            fmpz_gcd(common, inside, radicand);
            fmpz_mul(outside, outside, common);
            fmpz_mul(inside, inside, radicand);
            fmpz_divexact(inside, inside, common);
            fmpz_divexact(inside, inside, common);
        }
        fmpz_mul(square, outside, outside);
        fmpz_mul(square, square, inside);
    }
    fmpz_clear(common);
}

const surd_field_t *field_new(const surd_field_t *below, const generator_t *generator, slong relative_degree,
                              const fmpq *power) {
    surd_field_t *field = allocate(1, sizeof *field);
    slong d = field->degree = field_degree(below) * relative_degree;
    field->height = below ? below->height + 1 : 1;
    field->below = field_hold(below);
    field->floors = allocate(field->height, sizeof(surd_field_t *));
    for (const surd_field_t *floor = field; floor; floor = floor->below)
        field->floors[floor->height - 1] = floor;
    generator_init_copy(&field->generator, generator);
    field->is_plain = field_is_plain(below) && generator_is_plain(generator);
    field->square = _fmpz_vec_init(3 * d);
    field->outside = field->square + d;
    field->inside = field->outside + d;
    field->times = allocate(field->height, sizeof *field->times);
    set_square_roots(field);
    set_maps(field, power);
    return field_hold(field);
}

const surd_field_t *field_hold(const surd_field_t *field) {
    if (field)
        atomic_fetch_add(&((surd_field_t *)field)->holders, 1);
    return field;
}

void field_release(const surd_field_t *held) {
    surd_field_t *field = (surd_field_t *)held;
    if (!field || atomic_fetch_sub(&field->holders, 1) > 1)
        return;
    for (struct sparse_map *map = field->times; map < field->times + field->height; map++) {
        for (slong k = 0; k < map->count; k++)
            fmpq_clear(map->entries[k].factor);
        flint_free(map->entries);
    }
    _fmpz_vec_clear(field->square, 3 * field->degree);
    lazy_clear(&field->form);
    lazy_clear(&field->inverse_form);
    generator_clear(&field->generator);
    field_release(field->below);
    flint_free(field->times);
    flint_free(field->floors);
    flint_free(field);
}

/* out += a b, for a b in one of the floors. */
static void add_multiple(fmpq *out, const surd_field_t *field, const fmpq *a, const surd_field_t *floor,
                         const fmpq *b) {
    slong d = field_degree(field);
    if (!floor) {
        for (slong s = 0; !fmpq_is_zero(b) && s < d; s++)
            add_product(out + s, a + s, b);
        return;
    }
    const struct sparse_map *map = field->times + floor->height - 1;
    slong step = field_degree(floor->below);
    fmpq *raised = NULL; /* a times a power of the generator */
    for (slong start = 0; start < floor->degree && !is_zero(b + start, floor->degree - start);
         start += step) {
        if (start > 0) {
            fmpq *next = _fmpq_vec_init(d);
            for (const map_entry_t *entry = map->entries; entry < map->entries + map->count; entry++)
                add_product(next + entry->to, (raised ? raised : a) + entry->from, entry->factor);
            if (raised)
                _fmpq_vec_clear(raised, d);
            raised = next;
        }
        add_multiple(out, field, raised ? raised : a, floor->below, b + start);
    }
    if (raised)
        _fmpq_vec_clear(raised, d);
}

void field_addmul(fmpq *out, const surd_field_t *field, const fmpq *a, const fmpq *b) {
    add_multiple(out, field, a, field, b);
}

void field_invert(fmpq *out, const surd_field_t *field, const fmpq *a) {
    slong d = field_degree(field);
    while (field && is_zero(a + field_degree(field->below), field->degree - field_degree(field->below)))
        field = field->below;
    slong used = field_degree(field);
    fmpq_mat_t times_a, one, inverse;
    fmpq_mat_init(times_a, used, used);
    fmpq_mat_init(one, used, 1);
    fmpq_mat_init(inverse, used, 1);
    field_set_block(times_a, 0, 0, field, a, BLOCK_FORM);
    fmpq_one(fmpq_mat_entry(one, 0, 0));
    fmpq_mat_solve(inverse, times_a, one);
    for (slong s = 0; s < d; s++)
        fmpq_set(out + s, s < used ? fmpq_mat_entry(inverse, s, 0) : &(fmpq){0, 1});
    fmpq_mat_clear(times_a);
    fmpq_mat_clear(one);
    fmpq_mat_clear(inverse);
}

/* Fills a zero block from its first column. Each basis element is a generator times an earlier one, so each
 * column follows from an earlier one: by that generator's map, or for the trace form by its transpose. */
static void fill_block(fmpq_mat_t out, slong row, slong col, const surd_field_t *field, block_kind_t kind) {
    for (slong floor = 0, t = 1; t < field_degree(field); t++) {
        floor += t == field->floors[floor]->degree;
        const struct sparse_map *map = field->times + floor;
        slong earlier = t - field_degree(field->floors[floor]->below);
        for (const map_entry_t *entry = map->entries; entry < map->entries + map->count; entry++) {
            slong to = kind == BLOCK_FORM ? entry->to : entry->from, from = entry->from + entry->to - to;
            add_product(fmpq_mat_entry(out, row + to, col + t),
                        fmpq_mat_entry(out, row + from, col + earlier), entry->factor);
        }
    }
}

static void *make_form(const void *source) {
    const surd_field_t *field = source;
    fmpq_mat_struct *form = allocate(1, sizeof *form);
    fmpq_mat_init(form, field->degree, field->degree);
    fmpq_one(fmpq_mat_entry(form, 0, 0));
    fill_block(form, 0, 0, field, TRACE_FORM);
    return form;
}

static void free_form(void *form) {
    fmpq_mat_clear(form);
    flint_free(form);
}

static const fmpq_mat_struct *form_of(const surd_field_t *field) {
    return lazy_get(&field->form, make_form, free_form, field);
}

static void *make_inverse_form(const void *field) {
    fmpq_mat_struct *form = make_form(field);
    fmpq_mat_inv(form, form_of(field));
    return form;
}

void field_set_block(fmpq_mat_t out, slong row, slong col, const surd_field_t *field, const fmpq *a,
                     block_kind_t kind) {
    slong d = field_degree(field);
    for (slong s = 0; s < d; s++) {
        fmpq_set(fmpq_mat_entry(out, row + s, col), kind == BLOCK_FORM || !field ? a + s : &(fmpq){0, 1});
        for (slong t = 1; t < d; t++)
            fmpq_zero(fmpq_mat_entry(out, row + s, col + t));
    }
    const fmpq_mat_struct *form = kind == TRACE_FORM && field ? form_of(field) : NULL;
    for (slong t = 0; form && t < d; t++)
        for (slong s = 0; !fmpq_is_zero(a + t) && s < d; s++)
            add_product(fmpq_mat_entry(out, row + s, col), fmpq_mat_entry(form, t, s), a + t);
    fill_block(out, row, col, field, kind);
}

/* By a symmetric matrix. */
static void multiply_rows(fmpq_mat_t a, const fmpq_mat_t factor, slong first, slong last) {
    slong d = fmpq_mat_nrows(factor);
    fmpq *old = _fmpq_vec_init(d);
    for (slong row = first; row < last; row += d)
        for (slong j = 0; j < fmpq_mat_ncols(a); j++) {
            for (slong s = 0; s < d; s++) {
                fmpq_zero(old + s);
                fmpq_swap(old + s, fmpq_mat_entry(a, row + s, j));
            }
            for (slong t = 0; t < d; t++)
                for (slong s = 0; !fmpq_is_zero(old + t) && s < d; s++)
                    add_product(fmpq_mat_entry(a, row + s, j), fmpq_mat_entry(factor, t, s), old + t);
        }
    _fmpq_vec_clear(old, d);
}

void field_to_dual(fmpq_mat_t a, const surd_field_t *field, slong first, slong last) {
    if (field)
        multiply_rows(a, form_of(field), first, last);
}

void field_from_dual(fmpq_mat_t a, const surd_field_t *field, slong first, slong last) {
    if (field)
        multiply_rows(a, lazy_get(&field->inverse_form, make_inverse_form, free_form, field), first, last);
}

/* Of a number in this floor, by Horner's rule. */
static void evaluate(arb_t out, const surd_field_t *floor, const fmpq *a, arb_srcptr generators, slong prec) {
    if (!floor || is_zero(a + 1, floor->degree - 1)) {
        arb_set_fmpq(out, a, prec);
        return;
    }
    slong step = field_degree(floor->below);
    arb_t coefficient;
    arb_init(coefficient);
    arb_zero(out);
    for (slong start = floor->degree - step; start >= 0; start -= step) {
        evaluate(coefficient, floor->below, a + start, generators, prec);
        arb_mul(out, out, generators + floor->height - 1, prec);
        arb_add(out, out, coefficient, prec);
    }
    arb_clear(coefficient);
}

/* Only zero has zero coordinates, and it comes out exact. So some precision is enough. */
void field_get_arb(arb_t out, const surd_field_t *field, const fmpq *a, slong prec) {
    slong height = field ? field->height : 0, working = prec + 16;
    arb_ptr generators = _arb_vec_init(height + 1);
    do {
        for (slong floor = 0; floor < height; floor++) {
            const generator_t *g = &field->floors[floor]->generator;
            if (generator_is_plain(g))
                arb_sqrt_fmpz(generators + floor, fmpq_numref(g->radicand.coordinates), working);
            else
                qqbar_get_arb(generators + floor, g->value, working);
        }
        evaluate(out, field, a, generators, working);
        working *= 2;
    } while (arb_rel_accuracy_bits(out) < prec);
    _arb_vec_clear(generators, height + 1);
}

/* The characteristic polynomial of multiplication by a is a power of it. */
static void get_minimal_polynomial(fmpz_poly_t out, const surd_field_t *field, const fmpq *a) {
    fmpq_mat_t times_a;
    fmpq_poly_t power, repeated;
    fmpq_mat_init(times_a, field->degree, field->degree);
    fmpq_poly_init(power);
    fmpq_poly_init(repeated);
    field_set_block(times_a, 0, 0, field, a, BLOCK_FORM);
    fmpq_mat_charpoly(power, times_a);
    fmpq_poly_derivative(repeated, power);
    fmpq_poly_gcd(repeated, repeated, power);
    fmpq_poly_div(power, power, repeated);
    fmpq_poly_get_numerator(out, power);
    fmpz_poly_primitive_part(out, out);
    fmpq_mat_clear(times_a);
    fmpq_poly_clear(power);
    fmpq_poly_clear(repeated);
}

/* A disc on which the derivative keeps to a half-plane holds one root at most. */
void field_get_qqbar(qqbar_t out, const surd_field_t *field, const fmpq *a) {
    if (!field || is_zero(a + 1, field->degree - 1)) {
        qqbar_set_fmpq(out, a);
        return;
    }
    get_minimal_polynomial(QQBAR_POLY(out), field, a);
    fmpz_poly_t derivative;
    acb_t slope;
    fmpz_poly_init(derivative);
    acb_init(slope);
    fmpz_poly_derivative(derivative, QQBAR_POLY(out));
    arb_zero(acb_imagref(QQBAR_ENCLOSURE(out)));
    for (slong prec = QQBAR_DEFAULT_PREC; acb_contains_zero(slope); prec *= 2) {
        field_get_arb(acb_realref(QQBAR_ENCLOSURE(out)), field, a, prec);
        acb_set(slope, QQBAR_ENCLOSURE(out));
        mag_mul_2exp_si(arb_radref(acb_realref(slope)), arb_radref(acb_realref(slope)), prec / 2);
        mag_set(arb_radref(acb_imagref(slope)), arb_radref(acb_realref(slope)));
        arb_fmpz_poly_evaluate_acb(slope, derivative, slope, 2 * prec);
    }
    fmpz_poly_clear(derivative);
    acb_clear(slope);
}

/* All but finitely many weights give a sum of the full degree. */
void field_get_primitive(qqbar_t out, fmpq *coordinates, const surd_field_t *field) {
    qqbar_t sum;
    qqbar_init(sum);
    qqbar_zero(out);
    for (slong s = 0; s < field_degree(field); s++)
        fmpq_zero(coordinates + s);
    for (slong k = 0; field && k < field->height; k++) {
        const surd_field_t *floor = field->floors[k];
        fmpq *weight = coordinates + field_degree(floor->below);
        do {
            fmpq_add_si(weight, weight, 1);
            qqbar_mul_fmpq(sum, floor->generator.value, weight);
            qqbar_add(sum, sum, out);
        } while (qqbar_degree(sum) < floor->degree);
        qqbar_swap(out, sum);
    }
    qqbar_clear(sum);
}

void power_basis_init(power_basis_t *out, const surd_field_t *field) {
    slong d = field_degree(field);
    fmpq *primitive = _fmpq_vec_init(d);
    qqbar_init(out->generator);
    field_get_primitive(out->generator, primitive, field);
    fmpq_mat_init(out->powers, d, d);
    fmpq_one(fmpq_mat_entry(out->powers, 0, 0));
    for (slong k = 1; k < d; k++)
        field_addmul(fmpq_mat_entry(out->powers, k, 0), field, fmpq_mat_entry(out->powers, k - 1, 0),
                     primitive);
    fmpq_mat_transpose(out->powers, out->powers);
    fmpq_mat_init(out->inverse, d, d);
    fmpq_mat_inv(out->inverse, out->powers);
    _fmpq_vec_clear(primitive, d);
}

void power_basis_clear(power_basis_t *basis) {
    qqbar_clear(basis->generator);
    fmpq_mat_clear(basis->powers);
    fmpq_mat_clear(basis->inverse);
}
