/* The nine types of directions, against planted decompositions. */
#include <string.h>

#include "global/directions.h"
#include "linalg/qmat.h"
#include "linalg/terms.h"
#include "support/histories.h"

static void append_matrix(char **text, const char *key, term_t a) {
    string_append(text, "%s = [", key);
    for (slong i = 0; i < fmpq_mat_nrows(a); i++)
        for (slong j = 0; j < fmpq_mat_ncols(a); j++) {
            char *entry = fmpq_get_str(NULL, 10, fmpq_mat_entry(a, i, j));
            string_append(text, "%s%s", j ? " " : i ? "; " : "", entry);
            flint_free(entry);
        }
    string_append(text, "]\n");
}

/* Symmetric forms for the step before, the step after and the Hessian, with these lines and planes as blocks.
 */
static void plant(fmpq_mat_struct forms[3], const slong counts[DIRECTION_TYPES]) {
    static const int in_plane[3][2] = {{0, 1}, {1, 0}, {1, -1}};
    slong i = 0;
    for (int type = 0; type < TYPE_PLANE; type++)
        for (slong k = 0; k < counts[type]; k++, i++)
            for (int form = 0; form < 3; form++)
                fmpq_set_si(fmpq_mat_entry(forms + form, i, i), !(type >> form & 1), 1);
    for (slong k = 0; k < counts[TYPE_PLANE]; k++, i += 2)
        for (int form = 0; form < 3; form++)
            for (int e = 0; e < 4; e++)
                fmpq_set_si(fmpq_mat_entry(forms + form, i + e / 2, i + e % 2),
                            (slong)in_plane[form][e / 2] * in_plane[form][e % 2], 1);
}

/* Two steps that have the counts, in a random basis. */
static char *planted_case(const slong counts[DIRECTION_TYPES], slong q, uint64_t *seed) {
    pool_t pool = {0}, *p = &pool;
    fmpq_mat_struct forms[3], *lower = pool_add(p), *upper = pool_add(p);
    qmat_init_identity(lower, q);
    qmat_init_identity(upper, q);
    for (slong i = 0; i < q; i++)
        for (slong j = 0; j < i; j++) {
            fmpq_set_si(fmpq_mat_entry(lower, i, j), random_between(seed, -1, 1), 1);
            fmpq_set_si(fmpq_mat_entry(upper, j, i), random_between(seed, -1, 1), 1);
        }
    term_t change = term_product(p, lower, upper), moved[3];
    for (int form = 0; form < 3; form++)
        fmpq_mat_init(forms + form, q, q);
    plant(forms, counts);
    for (int form = 0; form < 3; form++) {
        moved[form] = term_product(p, term_transpose(p, change), term_product(p, forms + form, change));
        fmpq_mat_clear(forms + form);
    }
    char *text = string_printf("step\n");
    append_matrix(&text, "R", moved[0]);
    append_matrix(&text, "Rbar", moved[2]);
    string_append(&text, "step\n");
    append_matrix(&text, "R", moved[1]);
    pool_clear(p);
    return text;
}

/* The columns are a basis, in the numbers given, and each is null for all that its type says. */
static bool basis_fits(const typed_basis_t *typed, const system_t *system,
                       const slong counts[DIRECTION_TYPES]) {
    pool_t pool = {0}, *p = &pool;
    const step_t *before = system_step(system, 0), *after = system_step(system, 1);
    const term_t forms[3] = {step_R(before), term_transpose(p, step_R(after)),
                             term_difference(p, step_Rbar(before), step_L(after))};
    const term_t in_plane[3] = {typed->of_type + TYPE_PLANE, typed->plane_after,
                                term_sum(p, typed->of_type + TYPE_PLANE, typed->plane_after)};
    term_t all = typed->plane_after;
    bool fits = true;
    for (int type = 0; type < DIRECTION_TYPES; type++) {
        fits = fits && fmpq_mat_ncols(typed->of_type + type) == counts[type];
        all = term_beside(p, all, typed->of_type + type);
        for (int form = 0; form < 3; form++)
            if (type == TYPE_PLANE || type >> form & 1)
                fits =
                    fits && !qmat_nonzeros(term_product(
                                p, forms[form], type == TYPE_PLANE ? in_plane[form] : typed->of_type + type));
    }
    fits = fits && fmpq_mat_ncols(all) == system->q && rank_of_rows(all, 0, system->q, 0, 0) == system->q;
    pool_clear(p);
    return fits;
}

static bool has_types(const char *text, const slong wanted[DIRECTION_TYPES]) {
    dlce_result result;
    directions_t directions;
    typed_basis_t typed;
    slong counts[DIRECTION_TYPES];
    history_fixture_init(&result, text);
    directions_init_with_bases(&directions, &result.global);
    directions_count_types(counts, directions.items, result.input->system.q);
    typed_basis_init(&typed, directions.items);
    bool right =
        memcmp(counts, wanted, sizeof counts) == 0 && basis_fits(&typed, &result.input->system, wanted);
    typed_basis_clear(&typed);
    directions_clear(&directions);
    history_fixture_clear(&result);
    return right;
}

int main(void) {
    ok(has_types("step\nR = [0 1; 0 0]\nRbar = [1 -1; -1 1]\nstep\nR = [0 0; 1 0]",
                 (slong[DIRECTION_TYPES]){[NULL_BEFORE | NULL_AFTER] = 1, [NULL_HESSIAN] = 1}),
       "two of three lines in a plane coincide: they fit a basis");
    ok(has_types("step\nR = [0 1; 0 0]\nRbar = [1 -1; -1 1]\nstep\nR = [1 0; 0 0]",
                 (slong[DIRECTION_TYPES]){[TYPE_PLANE] = 1}),
       "three different lines in a plane fit none");

    uint64_t seed = test_seed();
    slong rounds = test_rounds(150), right = 0;
    for (slong round = 0; round < rounds; round++) {
        slong counts[DIRECTION_TYPES], q = 0;
        for (int type = 0; type < DIRECTION_TYPES; type++) {
            counts[type] = random_between(&seed, 0, 4) / 2 + (type == round % DIRECTION_TYPES);
            q += counts[type] * (type == TYPE_PLANE ? 2 : 1);
        }
        char *text = planted_case(counts, q, &seed);
        right += has_types(text, counts);
        flint_free(text);
    }
    ok(right == rounds, "planted types are found, with a basis, in %ld of %ld", right, rounds);
    return done_testing();
}
