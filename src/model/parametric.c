#include "model/parametric.h"

#include <stdlib.h>
#include <string.h>

const char *const matrix_names[MATRIX_COUNT] = {"L", "R", "Rbar"};

void function_set_fmpq(fmpz_poly_q_t out, const fmpq *x) {
    fmpz_poly_set_fmpz(out->num, fmpq_numref(x));
    fmpz_poly_set_fmpz(out->den, fmpq_denref(x));
}

void function_residue(fmpq_poly_t out, const fmpz_poly_q_t x, const fmpq_poly_t modulus) {
    fmpq_poly_set_fmpz_poly(out, x->num);
    if (fmpz_poly_degree(x->den) == 0) {
        fmpq_poly_scalar_div_fmpz(out, out, x->den->coeffs);
    } else {
        fmpq_poly_struct parts[4], *denominator = parts, *gcd = parts + 1, *inverse = parts + 2;
        for (slong k = 0; k < COUNT_OF(parts); k++)
            fmpq_poly_init(parts + k);
        fmpq_poly_set_fmpz_poly(denominator, x->den);
        fmpq_poly_xgcd(gcd, inverse, parts + 3, denominator, modulus);
        fmpq_poly_mul(out, out, inverse);
        for (slong k = 0; k < COUNT_OF(parts); k++)
            fmpq_poly_clear(parts + k);
    }
    fmpq_poly_rem(out, out, modulus);
}

parametric_system_t *parametric_new(const char *name, slong q) {
    parametric_system_t *system = allocate(1, sizeof *system);
    *system = (parametric_system_t){.name = string_printf("%s", name), .q = q};
    return system;
}

static void parametric_step_clear(parametric_step_t *step) {
    for (function_matrix_t *a = step->matrices; a < step->matrices + MATRIX_COUNT; a++) {
        for (slong k = 0; k < a->count; k++)
            fmpz_poly_q_clear(a->entries[k].value);
        flint_free(a->entries);
    }
}

void parametric_free(parametric_system_t *system) {
    if (!system)
        return;
    for (slong k = 0; k < system->distinct_count; k++)
        parametric_step_clear(system->distinct + k);
    flint_free(system->distinct);
    flint_free(system->kind);
    flint_free(system->name);
    flint_free(system);
}

fmpz_poly_q_struct *function_matrix_add(function_matrix_t *a, slong row, slong col) {
    a->entries = grow(a->entries, a->count, sizeof(function_entry_t));
    function_entry_t *entry = a->entries + a->count++;
    *entry = (function_entry_t){.row = row, .col = col};
    fmpz_poly_q_init(entry->value);
    return entry->value;
}

static int compare_places(const void *first, const void *second) {
    const function_entry_t *a = first, *b = second;
    return (int)(a->row != b->row ? a->row - b->row : a->col - b->col);
}

static bool are_equal(const parametric_step_t *first, const parametric_step_t *second) {
    for (int which = 0; which < MATRIX_COUNT; which++) {
        const function_matrix_t *a = first->matrices + which, *b = second->matrices + which;
        if (a->count != b->count)
            return false;
        for (slong k = 0; k < a->count; k++)
            if (compare_places(a->entries + k, b->entries + k) != 0 ||
                !fmpz_poly_q_equal(a->entries[k].value, b->entries[k].value))
                return false;
    }
    return true;
}

void parametric_append(parametric_system_t *system, parametric_step_t *step, slong repeat) {
    for (function_matrix_t *a = step->matrices; a < step->matrices + MATRIX_COUNT; a++)
        if (a->count > 0)
            qsort(a->entries, (size_t)a->count, sizeof *a->entries, compare_places);
    slong kind = 0;
    while (kind < system->distinct_count && !are_equal(system->distinct + kind, step))
        kind++;
    if (kind < system->distinct_count) {
        parametric_step_clear(step);
    } else {
        system->distinct = grow(system->distinct, kind, sizeof *step);
        system->distinct[system->distinct_count++] = *step;
    }
    for (slong n = 0; n < repeat; n++) {
        system->kind = grow(system->kind, system->t, sizeof(slong));
        system->kind[system->t++] = kind;
    }
}

parametric_system_t *parametric_reversed(const parametric_system_t *system) {
    parametric_system_t *reversed = parametric_new(system->name, system->q);
    for (slong n = system->t - 1; n >= 0; n--) {
        parametric_step_t step = {0};
        for (int which = 0; which < MATRIX_COUNT; which++) {
            const function_matrix_t *a = system->distinct[system->kind[n]].matrices + which;
            for (const function_entry_t *entry = a->entries; entry < a->entries + a->count; entry++)
                (which == MATRIX_R ? fmpz_poly_q_set : fmpz_poly_q_neg)(
                    function_matrix_add(step.matrices + MATRIX_RBAR - which, entry->col, entry->row),
                    entry->value);
        }
        parametric_append(reversed, &step, 1);
    }
    return reversed;
}

static void hash_and_free(struct sha256_ctx *hash, char *text) {
    sha256_update(hash, strlen(text) + 1, (const uint8_t *)text);
    flint_free(text);
}

void parametric_digest(char out[SHA256_TEXT_SIZE], const parametric_system_t *system) {
    struct sha256_ctx hash;
    sha256_init(&hash);
    hash_and_free(&hash, string_printf("parameter %ld %ld", system->q, system->t));
    for (slong n = 0; n < system->t; n++)
        hash_and_free(&hash, string_printf("%ld", system->kind[n]));
    for (slong k = 0; k < system->distinct_count * MATRIX_COUNT; k++) {
        const function_matrix_t *a = parametric_matrix(system, k);
        for (const function_entry_t *entry = a->entries; entry < a->entries + a->count; entry++) {
            hash_and_free(&hash, string_printf("%ld %ld %ld", k, entry->row, entry->col));
            hash_and_free(&hash, fmpz_poly_get_str(entry->value->num));
            hash_and_free(&hash, fmpz_poly_get_str(entry->value->den));
        }
    }
    sha256_finish(out, &hash);
}

void parametric_denominator(fmpz_poly_t out, const parametric_system_t *system) {
    fmpz_poly_one(out);
    for (slong k = 0; k < system->distinct_count * MATRIX_COUNT; k++) {
        const function_matrix_t *a = parametric_matrix(system, k);
        for (const function_entry_t *entry = a->entries; entry < a->entries + a->count; entry++)
            if (fmpz_poly_degree(entry->value->den) > 0)
                fmpz_poly_lcm(out, out, entry->value->den);
    }
}

/* Tr(e a^(i + j)) is the sum over k of e_k Tr(a^(i + j + k)), and `traces` has Tr(a^n) as its coefficient n.
 */
static void set_trace_block(fmpq_mat_t out, const function_entry_t *entry, const fmpq_poly_t modulus,
                            const fmpq_poly_t traces) {
    slong d = fmpq_poly_degree(modulus);
    fmpq_poly_t sums;
    fmpq_poly_init(sums);
    function_residue(sums, entry->value, modulus);
    fmpq_poly_reverse(sums, sums, d);
    fmpq_poly_mul(sums, sums, traces);
    for (slong i = 0; i < d; i++)
        for (slong j = 0; j < d; j++)
            fmpq_poly_get_coeff_fmpq(fmpq_mat_entry(out, entry->row * d + i, entry->col * d + j), sums,
                                     d - 1 + i + j);
    fmpq_poly_clear(sums);
}

static dlce_status append_at_root(system_t *out, const parametric_step_t *step, const fmpq_poly_t modulus,
                                  const fmpq_poly_t traces, slong repeat, dlce_error *error) {
    fmpq_mat_t dense[MATRIX_COUNT];
    for (int which = 0; which < MATRIX_COUNT; which++) {
        fmpq_mat_init(dense[which], out->q, out->q);
        for (slong k = 0; k < step->matrices[which].count; k++)
            set_trace_block(dense[which], step->matrices[which].entries + k, modulus, traces);
    }
    dlce_status status =
        system_append(out, dense[MATRIX_L], dense[MATRIX_R], dense[MATRIX_RBAR], repeat, error);
    for (int which = 0; which < MATRIX_COUNT; which++)
        fmpq_mat_clear(dense[which]);
    return status;
}

dlce_status parametric_at_root(system_t *out, const parametric_system_t *system, const fmpz_poly_t polynomial,
                               dlce_error *error) {
    slong d = fmpz_poly_degree(polynomial);
    system_init(out, d * system->q);
    if (out->q > LIMIT_Q)
        return fail(error, DLCE_UNDECIDED,
                    "a value of degree %ld needs %ld variables on a slice; the limit is %d", d, out->q,
                    LIMIT_Q);
    fmpq_poly_t modulus, traces;
    fmpq_poly_init(modulus);
    fmpq_poly_init(traces);
    fmpq_poly_set_fmpz_poly(modulus, polynomial);
    fmpq_poly_power_sums(traces, modulus, 3 * d);
    dlce_status status = DLCE_OK;
    while (status == DLCE_OK && out->t < system->t) {
        slong kind = system->kind[out->t], repeat = 1;
        while (out->t + repeat < system->t && system->kind[out->t + repeat] == kind)
            repeat++;
        status = append_at_root(out, system->distinct + kind, modulus, traces, repeat, error);
    }
    fmpq_poly_clear(modulus);
    fmpq_poly_clear(traces);
    return status;
}

dlce_status parametric_at_value(system_t *out, const parametric_system_t *system, const fmpq_t value,
                                dlce_error *error) {
    fmpz_poly_t linear;
    fmpz_poly_init(linear);
    fmpz_poly_set_fmpz(linear, fmpq_numref(value));
    fmpz_poly_neg(linear, linear);
    fmpz_poly_set_coeff_fmpz(linear, 1, fmpq_denref(value));
    dlce_status status = parametric_at_root(out, system, linear, error);
    fmpz_poly_clear(linear);
    return status;
}
