#include "read/steps/map.h"

#include "read/steps/dynamical.h"

static number_t *entry(const map_t *map, slong i, slong j) {
    return map->entries + i * 2 * map->q + j;
}

void map_init(map_t *out, slong q) {
    *out = (map_t){q, allocate(4 * q * q, sizeof(number_t))};
    numbers_init(out->entries, 4 * q * q);
}

void map_clear(map_t *map) {
    numbers_clear(map->entries, 4 * map->q * map->q);
    flint_free(map->entries);
    *map = (map_t){0};
}

void map_multiply(arithmetic_t *work, map_t *a, const map_t *b) {
    map_t product;
    map_init(&product, a->q);
    for (slong i = 0; i < 2 * a->q; i++)
        for (slong k = 0; k < 2 * a->q; k++)
            for (slong j = 0; j < 2 * a->q && !number_is_zero(entry(a, i, k)); j++)
                arithmetic_add_product(work, entry(&product, i, j), '+', entry(a, i, k), entry(b, k, j));
    map_clear(a);
    *a = product;
}

slong map_find_defect(arithmetic_t *work, number_t *value, const map_t *map) {
    slong q = map->q;
    for (slong i = 0; i < 2 * q; i++)
        for (slong j = i + 1; j < 2 * q && arithmetic_holds(work); j++) {
            scalar_set_si(&value->value, j == i + q ? -1 : 0);
            for (slong k = 0; k < q; k++) {
                arithmetic_add_product(work, value, '+', entry(map, k, i), entry(map, q + k, j));
                arithmetic_add_product(work, value, '-', entry(map, q + k, i), entry(map, k, j));
            }
            if (!number_is_zero(value) && arithmetic_holds(work))
                return i * 2 * q + j;
        }
    return -1;
}

/* From x′ = Ax + Bp and p′ = Cx + Dp: L = −B⁻¹A, R = B⁻¹ and R̄ = DB⁻¹. */
bool map_to_step(arithmetic_t *work, number_step_t *step, const map_t *map) {
    slong q = map->q, width = 3 * q;
    number_t *rows = allocate(q * width, sizeof *rows); /* B, A and 1 */
    numbers_init(rows, q * width);
    for (slong i = 0; i < q; i++) {
        for (slong j = 0; j < 2 * q; j++)
            number_set(rows + i * width + j, entry(map, i, (q + j) % (2 * q)));
        scalar_set_si(&rows[i * width + 2 * q + i].value, 1);
    }
    bool regular = arithmetic_solve(work, rows, q, width, NULL);
    dynamical_t K = dynamical_zero(q, q);
    for (slong i = 0; regular && i < q; i++)
        for (slong j = 0; j < q; j++) {
            number_set(dynamical_entry(&K, i, q + j), rows + i * width + 2 * q + j);
            if (j < i)
                continue;
            number_t *L = dynamical_entry(&K, i, j);
            arithmetic_apply(work, L, L, '-', rows + i * width + q + j);
            number_t *minus_Rbar = dynamical_entry(&K, q + i, q + j);
            for (slong k = 0; k < q; k++)
                arithmetic_add_product(work, minus_Rbar, '-', entry(map, q + i, q + k),
                                       rows + k * width + 2 * q + j);
        }
    if (regular)
        dynamical_to_step(step, &K);
    numbers_clear(rows, q * width);
    flint_free(rows);
    return regular;
}

static void init_drift(map_t *out, slong q, slong s) {
    map_init(out, q);
    for (slong i = 0; i < 2 * q; i++)
        scalar_set_si(&entry(out, i, i)->value, 1);
    for (slong i = 0; i < q; i++)
        scalar_set_si(&entry(out, i, q + i)->value, s);
}

/* The second step then has B − sA for its block. As ABᵀ is symmetric, B − iA is regular, so det(B − sA) is
 * not the zero polynomial, and one of the first q values of s serves. */
slong map_to_two_steps(arithmetic_t *work, number_step_t steps[2], map_t *map) {
    map_t drift;
    init_drift(&drift, map->q, -1);
    slong s = 0;
    do {
        map_multiply(work, map, &drift);
        s++;
    } while (arithmetic_holds(work) && !map_to_step(work, steps + 1, map));
    map_clear(&drift);
    init_drift(&drift, map->q, s);
    map_to_step(work, steps, &drift);
    map_clear(&drift);
    return s;
}
