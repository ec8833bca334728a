#include "linalg/svec.h"

#include <stdlib.h>

/* What a call to FLINT costs beside its arithmetic, in products of words. */
enum { CALL_COST = 8 };

void svec_init(svec_t *v, slong capacity) {
    *v = (svec_t){0, allocate(capacity, sizeof(slong)), allocate(capacity, sizeof(fmpz))};
}

void svec_clear(svec_t *v) {
    for (slong k = 0; k < v->count; k++)
        fmpz_clear(v->value + k);
    flint_free(v->place);
    flint_free(v->value);
    *v = (svec_t){0};
}

svec_t *svec_list_add(svec_list_t *list) {
    list->items = grow(list->items, list->count, sizeof(svec_t));
    return list->items + list->count++;
}

void svec_list_clear(svec_list_t *list) {
    for (slong k = 0; k < list->count; k++)
        svec_clear(list->items + k);
    flint_free(list->items);
    *list = (svec_list_t){0};
}

void svec_init_shifted(svec_t *out, const svec_t *v, slong shift) {
    svec_init(out, v->count);
    for (slong k = 0; k < v->count; k++)
        svec_push(out, v->place[k] + shift, v->value + k);
}

void svec_push(svec_t *v, slong place, const fmpz_t value) {
    if (fmpz_is_zero(value))
        return;
    v->place[v->count] = place;
    fmpz_set(v->value + v->count++, value);
}

typedef struct {
    slong place;
    fmpz value;
} placed_t;

int by_first_member(const void *a, const void *b) {
    return (*(const slong *)a > *(const slong *)b) - (*(const slong *)a < *(const slong *)b);
}

void svec_sort(svec_t *v) {
    slong sorted = 1;
    while (sorted < v->count && v->place[sorted - 1] < v->place[sorted])
        sorted++;
    if (sorted >= v->count)
        return;
    placed_t *entries = allocate(v->count, sizeof(placed_t));
    for (slong k = 0; k < v->count; k++)
        entries[k] = (placed_t){v->place[k], v->value[k]};
    qsort(entries, (size_t)v->count, sizeof(placed_t), by_first_member);
    for (slong k = 0; k < v->count; k++) {
        v->place[k] = entries[k].place;
        v->value[k] = entries[k].value;
    }
    flint_free(entries);
}

void svec_init_rationals(svec_t *out, fmpz *denominator, const fmpq *entries, slong count) {
    fmpz_t common, value;
    fmpz_init_set_ui(common, 1);
    fmpz_init(value);
    slong nonzeros = 0;
    for (slong i = 0; i < count; i++) {
        if (fmpq_is_zero(entries + i))
            continue;
        nonzeros++;
        if (!fmpz_divisible(common, fmpq_denref(entries + i)))
            fmpz_lcm(common, common, fmpq_denref(entries + i));
    }
    svec_init(out, nonzeros);
    for (slong i = 0; i < count; i++) {
        if (fmpq_is_zero(entries + i))
            continue;
        fmpz_divexact(value, common, fmpq_denref(entries + i));
        fmpz_mul(value, value, fmpq_numref(entries + i));
        svec_push(out, i, value);
    }
    if (denominator)
        fmpz_set(denominator, common);
    fmpz_clear(common);
    fmpz_clear(value);
}

/* A product costs less than a gcd. What the product of all entries shares with the denominator is usually
 * short, and holds what each of them does. */
fmpq *svec_get_rationals(const svec_t *v, const fmpz_t denominator) {
    fmpq *out = _fmpq_vec_init(v->count);
    fmpz_t shared, common;
    fmpz_init_set_ui(shared, COEFF_IS_MPZ(*denominator));
    fmpz_init(common);
    for (slong k = 0; k < v->count && !fmpz_is_zero(shared); k++) {
        fmpz_mul(shared, shared, v->value + k);
        fmpz_mod(shared, shared, denominator);
    }
    fmpz_gcd(shared, shared, denominator);
    for (slong k = 0; k < v->count; k++) {
        fmpz_gcd(common, v->value + k, shared);
        if (fmpz_sgn(denominator) < 0)
            fmpz_neg(common, common);
        fmpz_divexact(fmpq_numref(out + k), v->value + k, common);
        fmpz_divexact(fmpq_denref(out + k), denominator, common);
    }
    fmpz_clear(shared);
    fmpz_clear(common);
    return out;
}

slong svec_find(const svec_t *v, slong place) {
    slong low = 0, high = v->count;
    while (low < high) {
        slong middle = low + (high - low) / 2;
        if (v->place[middle] < place)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

slong svec_words(const svec_t *v) {
    slong words = 2 * v->count;
    for (slong k = 0; k < v->count; k++)
        if (COEFF_IS_MPZ(v->value[k]))
            words += (slong)fmpz_size(v->value + k) + 4;
    return words;
}

/* Each entry is divided once, by the content of those so far. That seldom falls after the first few, and the
 * earlier quotients then make up for it. */
void svec_make_primitive(svec_t *v) {
    fmpz_t content, quotient, rest;
    fmpz_init(content);
    fmpz_init(quotient);
    fmpz_init(rest);
    for (slong k = 0; k < v->count && k < 2; k++)
        fmpz_gcd(content, content, v->value + (k ? v->count - 1 : 0));
    for (slong k = 0; k < v->count && !fmpz_is_one(content); k++) {
        fmpz_tdiv_qr(quotient, rest, v->value + k, content);
        if (!fmpz_is_zero(rest)) {
            fmpz_gcd(rest, rest, content);
            fmpz_divexact(content, content, rest);
            _fmpz_vec_scalar_mul_fmpz(v->value, v->value, k, content);
            fmpz_swap(content, rest);
            fmpz_divexact(quotient, v->value + k, content);
        }
        fmpz_swap(v->value + k, quotient);
    }
    fmpz_clear(content);
    fmpz_clear(quotient);
    fmpz_clear(rest);
}

void svec_dot_rationals(fmpq_t out, const svec_t *v, const fmpq *entries, slong count) {
    fmpq_t term;
    fmpq_init(term);
    fmpq_zero(out);
    for (slong k = 0; k < v->count && v->place[k] < count; k++) {
        fmpq_mul_fmpz(term, entries + v->place[k], v->value + k);
        fmpq_add(out, out, term);
    }
    fmpq_clear(term);
}

/* out = b v - a w */
static void init_combination(svec_t *out, const fmpz_t b, const svec_t *v, const fmpz_t a, const svec_t *w) {
    svec_init(out, v->count + w->count);
    for (slong i = 0, j = 0; i < v->count || j < w->count;) {
        slong place = FLINT_MIN(i < v->count ? v->place[i] : WORD_MAX, j < w->count ? w->place[j] : WORD_MAX);
        fmpz *sum = out->value + out->count;
        if (i < v->count && v->place[i] == place)
            fmpz_mul(sum, b, v->value + i++);
        if (j < w->count && w->place[j] == place)
            fmpz_submul(sum, a, w->value + j++);
        if (fmpz_sgn(sum) != 0)
            out->place[out->count++] = place;
        else
            fmpz_zero(sum);
    }
}

void svec_eliminate(svec_t *v, const svec_t *w, const fmpz_t a, const fmpz_t b, meter_t *meter) {
    fmpq_t ratio;
    fmpq_init(ratio);
    fmpq_set_fmpz_frac(ratio, a, b);
    svec_t sum;
    init_combination(&sum, fmpq_denref(ratio), v, fmpq_numref(ratio), w);
    svec_make_primitive(&sum);

    double before = (double)svec_words(v);
    meter_work(meter, before * (double)(CALL_COST + fmpz_size(fmpq_denref(ratio))) +
                          (double)svec_words(w) * (double)(CALL_COST + fmpz_size(fmpq_numref(ratio))));
    meter_store(meter, (double)svec_words(&sum) - before);
    svec_clear(v);
    *v = sum;
    fmpq_clear(ratio);
}

svec_t *svec_list_take_columns(svec_list_t *rows, slong width) {
    svec_t *columns = allocate(width, sizeof(svec_t));
    for (slong i = 0; i < rows->count; i++)
        for (slong k = 0; k < rows->items[i].count; k++)
            columns[rows->items[i].place[k]].count++;
    for (slong j = 0; j < width; j++)
        svec_init(columns + j, columns[j].count);
    for (slong i = 0; i < rows->count; i++) {
        svec_t *row = rows->items + (rows->count - 1 - i);
        svec_make_primitive(row);
        for (slong k = 0; k < row->count; k++) {
            svec_t *column = columns + row->place[k];
            column->place[column->count] = i;
            fmpz_swap(column->value + column->count++, row->value + k);
        }
        svec_clear(row);
    }
    svec_list_clear(rows);
    return columns;
}
