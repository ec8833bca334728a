/* The special values and the poles of one parameter, among the roots of its walls. */
#include "write/generic/generic.h"

#include "parameter/special.h"

static void write_counts(FILE *out, const counts_t *counts, const system_t *system) {
    for (slong kind = 0; kind < system->distinct_count; kind++)
        fprintf(out, kind == 0 ? ",\n  \"counts\": {\"ranks\": [%ld" : ", %ld", counts->ranks[kind]);
    fprintf(out, "], \"dim_solutions\": %ld, \"propagating\": %ld, \"slices\": [", counts->dim_solutions,
            counts->propagating);
    for (slong n = 0; n <= system->t; n++)
        fprintf(out, "%s{\"dim\": %ld}", n > 0 ? "," : "", counts->dims[n]);
    fputs("]}", out);
}

/* What the report says of the roots of one wall within the range. */
typedef struct {
    slong roots, poles, special;
    const counts_t *counts;
} listed_t;

static listed_t find_listed(const family_draft_t *family, const wall_roots_t *roots, slong wall) {
    const special_values_t *special = &family->result->special->of_one;
    listed_t listed = {0};
    for (slong j = 0; j < roots->cuts.count; j++) {
        const qqbar_struct *root = roots->cuts.cuts + j;
        if (roots->of[j] != wall || !is_in_range(&family->generic, root))
            continue;
        listed.roots++;
        for (slong k = 0; k < special->pole_count; k++)
            listed.poles += qqbar_equal(special->poles + k, root);
        for (slong k = 0; k < special->count; k++)
            if (qqbar_equal(special->values[k].value, root)) {
                listed.counts = special->values[k].counts;
                listed.special++;
            }
    }
    return listed;
}

/* For a rational wall. */
static void write_there(const family_draft_t *family, const fmpz_mpoly_t wall, const counts_t *counts) {
    const system_t *system = family->system;
    const ring_t *ring = &family->space.ring;
    witness_locus_t locus = family->generic;
    fmpz_poly_t modulus;
    fmpz_poly_init(modulus);
    fmpz_mpoly_get_fmpz_poly(modulus, wall, ring->count - 1, ring->context);
    locus.walls = NULL;
    locus.modulus = modulus;
    fputc('{', locus.out);
    sweeps_write(NULL, &locus, family->rules, system->distinct_count, (run_t){system->kind, system->t});
    if (counts)
        write_counts(locus.out, counts, system);
    fputc('}', locus.out);
    fmpz_poly_clear(modulus);
}

/* Over a field, each root has a certificate of its own. */
static dlce_status write_roots(const family_draft_t *family, const wall_roots_t *roots, dlce_error *error) {
    FILE *out = family->generic.out;
    dlce_status status = DLCE_OK;
    fputs(",\n \"values\": [", out);
    for (slong k = 0; k < roots->cuts.count && status == DLCE_OK; k++) {
        fputs(k > 0 ? ",\n" : "\n", out);
        if (is_in_range(&family->generic, roots->cuts.cuts + k) &&
            find_listed(family, roots, roots->of[k]).poles == 0)
            status = write_value(family, roots->cuts.cuts + k, true, family->system->t, 0, NULL, error);
        else
            fputs("null", out);
    }
    fputc(']', out);
    return status;
}

bool has_special_values(const dlce_result *result) {
    return has_one_parameter(result) && special_is_complete(result->special);
}

dlce_status certificate_special_values(draft_t *draft, dlce_error *error) {
    family_draft_t *family = draft->family;
    const walls_t *walls = family->walls;
    wall_roots_t roots;
    witness_begin(family);
    FILE *out = family->generic.out;
    fputs(",\n\"special\": {", out);
    dlce_status status = walls_write(&roots, &family->generic, walls, error);
    slong missing = special_count(draft->result->special) + special_pole_count(draft->result->special);
    fputs(",\n \"there\": [", out);
    for (slong k = 0; k < walls->count && status == DLCE_OK && meter_holds(&family->pool.meter); k++) {
        listed_t listed = find_listed(family, &roots, k);
        missing -= listed.poles + listed.special;
        fputs(k > 0 ? ",\n " : "\n ", out);
        if (listed.poles > 0 || listed.roots == 0 || family->space.field)
            fputs(listed.poles > 0 ? "\"pole\"" : "null", out);
        else
            write_there(family, walls->items + k, listed.counts);
    }
    fputc(']', out);
    if (status == DLCE_OK && family->space.field)
        status = write_roots(family, &roots, error);
    fputc('}', out);
    if (status == DLCE_OK && missing != 0)
        status = fail(error, DLCE_UNDECIDED, "its witness has other values; please report this case");
    wall_roots_clear(&roots);
    return witness_end(family, draft->out, status, error);
}
