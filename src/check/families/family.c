/* The obligations of a family, in order. */
#include "families.h"

static const walls_t *walls_of(Node root, const char *key) {
    if (!has(root, key))
        return NULL;
    walls_t *walls = allocate(1, sizeof *walls);
    *walls = read_walls(field(root, key));
    return walls;
}

static void check_generic_counts(const theory_t *theory) {
    Node root = theory->root;
    locus_t locus = generic_locus(theory, walls_of(root, "special"));
    require_unit(&locus, theory->denominator, field(root, "denominator"));
    profile_t generic = checked_profile(&locus, theory->run, field(root, "sweeps"));
    for (long k = 0, count = length(field(root, "parameters")); k < count; k++)
        note("%s%s%s", k == 0 ? "For generic " : ", ", parameter_name(theory, k), k + 1 < count ? "" : ":\n");
    note(theory->axes > 0 ? "- At a generic wave vector, per site: " : "- The counts are ");
    note_counts(theory, &generic, theory->q);
    if (has(root, "torus"))
        check_torus(theory, &generic, field(root, "torus"));
    else
        check_profile_counts(theory, &generic, theory->q, field(root, "counts"), true);
    note("- On each slice, dim D_n and the counts of constraints and free parameters are as given.\n");
    budget_renew();
    if (locus.walls)
        check_special(theory, locus.walls, &generic, field(root, "special"));
}

theory_t checked_family(Node root) {
    theory_t theory = read_theory(root);
    require_keys(root, "format version name q parameters variables denominator kinds steps sweeps counts ",
                 theory.axes > 0                        ? "sites torus bulk dispersion stencils "
                 : theory.parameters == 1U << PARAMETER ? "special bulk dispersion intervals "
                                                        : "");
    note_theory(&theory);
    check_generic_counts(&theory);
    if (!has(root, "bulk") && !has(root, "stencils") && !has(root, "dispersion") && !has(root, "intervals"))
        return theory;
    budget_renew();
    bulk_t bulk = checked_bulk(&theory, walls_of(root, "intervals"), field(root, "bulk"));
    if (has(root, "stencils"))
        check_stencils(&bulk, field(root, "stencils"));
    budget_renew();
    if (has(root, "dispersion") || has(root, "intervals"))
        check_dispersion(&bulk, field(root, "dispersion"));
    if (has(root, "intervals"))
        check_intervals(&bulk, field(root, "intervals"));
    return theory;
}
