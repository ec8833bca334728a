/* The real roots of the walls of one parameter, and the special values among them. */
#include "write/generic/generic.h"

#include "parameter/special.h"
#include "text/json.h"

#include <stdlib.h>

enum { FIRST_PLACES = 16 };

static int ascending(const void *a, const void *b) {
    return qqbar_cmp_re(((const wall_root_t *)a)->value, ((const wall_root_t *)b)->value);
}

static void add_real_roots(wall_roots_t *roots, const fmpz_poly_t f, slong of) {
    slong degree = fmpz_poly_degree(f);
    qqbar_ptr all = _qqbar_vec_init(degree);
    qqbar_roots_fmpz_poly(all, f, QQBAR_ROOTS_IRREDUCIBLE);
    for (slong k = 0; k < degree; k++)
        if (qqbar_is_real(all + k)) {
            roots->roots = grow(roots->roots, roots->count, sizeof(wall_root_t));
            wall_root_t *root = roots->roots + roots->count++;
            qqbar_init(root->value);
            qqbar_set(root->value, all + k);
            root->of = of;
        }
    _qqbar_vec_clear(all, degree);
}

/* Root k is within 1 of near[k] / 10^places. Tells whether those are more than 4 apart. */
static bool round_roots(fmpz *near, const wall_roots_t *roots, slong places) {
    fmpz_t gap;
    fmpz_init(gap);
    bool apart = true;
    for (slong k = 0; k < roots->count; k++) {
        json_round_algebraic(near + k, roots->roots[k].value, places);
        fmpz_sub(gap, near + k, near + FLINT_MAX(k - 1, 0));
        apart = apart && (k == 0 || fmpz_cmp_si(gap, 4) > 0);
    }
    fmpz_clear(gap);
    return apart;
}

dlce_status walls_write(wall_roots_t *roots, const family_draft_t *family, const fmpz_poly_factor_t walls,
                        dlce_error *error) {
    const witness_locus_t *locus = &family->generic;
    *roots = (wall_roots_t){0};
    for (slong k = 0; k < walls->num; k++)
        if (fmpz_poly_degree(walls->p + k) > LIMIT_WALL_DEGREE)
            return fail(error, DLCE_UNDECIDED,
                        "its witness has a polynomial of degree %ld, past the limit of %d",
                        fmpz_poly_degree(walls->p + k), LIMIT_WALL_DEGREE);
    scalar_t *f = scalar_mat_zero(locus->pool, 1, 1)->entries;
    fputs("\"polynomials\": [", locus->out);
    for (slong k = 0; k < walls->num; k++) {
        add_real_roots(roots, walls->p + k, k);
        set_univariate(f, walls->p + k, locus->variable);
        fputs(k > 0 ? ",\n  " : "\n  ", locus->out);
        locus_write_polynomial(locus, f);
    }
    if (roots->count > 0)
        qsort(roots->roots, (size_t)roots->count, sizeof(wall_root_t), ascending);
    fmpz *near = _fmpz_vec_init(roots->count + 1);
    slong places = FIRST_PLACES;
    while (!round_roots(near, roots, places))
        places *= 2;
    fputs("],\n \"roots\": [", locus->out);
    for (slong k = 0; k < roots->count; k++) {
        fprintf(locus->out, "%s\n  [%ld, ", k > 0 ? "," : "", roots->roots[k].of);
        fmpz_sub_ui(near + k, near + k, 1);
        json_write_decimal(locus->out, near + k, places);
        fputs(", ", locus->out);
        fmpz_add_ui(near + k, near + k, 2);
        json_write_decimal(locus->out, near + k, places);
        fputc(']', locus->out);
    }
    fputc(']', locus->out);
    _fmpz_vec_clear(near, roots->count + 1);
    return DLCE_OK;
}

void wall_roots_clear(wall_roots_t *roots) {
    for (slong k = 0; k < roots->count; k++)
        qqbar_clear(roots->roots[k].value);
    flint_free(roots->roots);
}

static void write_counts(FILE *out, const counts_t *counts, const system_t *system) {
    for (slong kind = 0; kind < system->distinct_count; kind++)
        fprintf(out, kind == 0 ? ",\n  \"counts\": {\"ranks\": [%ld" : ", %ld", counts->ranks[kind]);
    fprintf(out, "], \"dim_solutions\": %ld, \"propagating\": %ld, \"slices\": [", counts->dim_solutions,
            counts->propagating);
    for (slong n = 0; n <= system->t; n++)
        fprintf(out, "%s{\"dim\": %ld}", n > 0 ? "," : "", counts->dims[n]);
    fputs("]}", out);
}

/* Gives how many of the report's special values and poles are roots of the wall. */
static slong write_there(const family_draft_t *family, const fmpz_poly_t wall) {
    const special_values_t *special = &family->result->special->of_one;
    const system_t *system = family->system;
    const counts_t *counts = NULL;
    witness_locus_t locus = family->generic;
    slong found = 0;
    for (slong k = 0; k < special->pole_count; k++)
        found += fmpz_poly_equal(QQBAR_POLY(special->poles + k), wall);
    fputs(found > 0 ? "\"pole\"" : "{", locus.out);
    if (found > 0)
        return found;
    for (slong k = 0; k < special->count; k++)
        if (fmpz_poly_equal(QQBAR_POLY(special->values[k].value), wall)) {
            counts = special->values[k].counts;
            found++;
        }
    locus.walls = NULL;
    locus.modulus = wall;
    sweeps_write(NULL, &locus, family->rules, system->distinct_count, (run_t){system->kind, system->t});
    if (counts)
        write_counts(locus.out, counts, system);
    fputc('}', locus.out);
    return found;
}

static bool is_in_range(const parameter_t *parameter, const qqbar_t value) {
    qqbar_t bound;
    qqbar_init(bound);
    bool inside = true;
    for (int end = 0; end < 2 && inside; end++)
        if (parameter->is_bounded[end]) {
            surd_get_qqbar(bound, parameter->bounds + end);
            inside = qqbar_cmp_re(value, bound) == (end == 0 ? 1 : -1);
        }
    qqbar_clear(bound);
    return inside;
}

bool has_special_values(const dlce_result *result) {
    return has_one_parameter(result) && special_is_complete(result->special);
}

dlce_status certificate_special_values(draft_t *draft, dlce_error *error) {
    family_draft_t *family = draft->family;
    const fmpz_poly_factor_struct *walls = family->walls[0];
    wall_roots_t roots;
    witness_begin(family);
    FILE *out = family->generic.out;
    fputs(",\n\"special\": {", out);
    dlce_status status = walls_write(&roots, family, walls, error);
    slong missing = special_count(draft->result->special) + special_pole_count(draft->result->special);
    fputs(",\n \"there\": [", out);
    for (slong k = 0; k < walls->num && status == DLCE_OK && meter_holds(&family->pool.meter); k++) {
        bool has_root = false;
        for (slong j = 0; j < roots.count; j++)
            has_root = has_root || (roots.roots[j].of == k &&
                                    is_in_range(family->system->parameters, roots.roots[j].value));
        fprintf(out, "%s\n %s", k > 0 ? "," : "", has_root ? "" : "null");
        missing -= has_root ? write_there(family, walls->p + k) : 0;
    }
    fputs("]}", out);
    if (status == DLCE_OK && missing != 0)
        status = fail(error, DLCE_UNDECIDED, "its witness has other values; please report this case");
    wall_roots_clear(&roots);
    return witness_end(family, draft->out, status, error);
}
