/* The obligations of a family in order, and of a torus that is also written out. */
#include "families.h"

static const walls_t *walls_of(const theory_t *theory, const char *key) {
    if (!has(theory->root, key))
        return NULL;
    walls_t *walls = allocate(1, sizeof *walls);
    *walls = read_walls(field(theory->root, key), theory->basis);
    return walls;
}

static void check_generic_counts(facts_t *facts) {
    const theory_t *theory = facts->theory;
    Node root = theory->root;
    locus_t locus = generic_locus(theory, walls_of(theory, "special"));
    require_unit(&locus, theory->denominator, field(root, "denominator"));
    facts->profile = checked_profile(&locus, theory->run, field(root, "sweeps"));
    for (long k = 0, count = length(field(root, "parameters")); k < count; k++)
        note("%s%s%s", k == 0 ? "For generic " : ", ", parameter_name(theory, k), k + 1 < count ? "" : ":\n");
    note(theory->axes > 0 ? "- At a generic wave vector, per site: " : "- The counts are ");
    note_counts(theory, &facts->profile, theory->q);
    if (has(root, "torus"))
        check_torus(facts, field(root, "torus"));
    else
        check_profile_counts(theory, &facts->profile, theory->q, field(root, "counts"), true);
    note("- On each slice, dim D_n and the counts of constraints and free parameters are as given.\n");
    /* lemma:sources. Without a gauge solution nothing can obstruct them. */
    if (!has(root, "sources") || theory->run.t == 1 || (theory->axes == 0 && facts->profile.future.k[0] == 0))
        facts->is_solvable = 1;
    if (has(root, "sources"))
        note(facts->is_solvable > 0 ? "- The sources allow a solution. All else is without them.\n"
                                    : "- All this is without the sources, which may allow no solution.\n");
    budget_renew();
    if (locus.walls)
        check_special(facts, locus.walls, field(root, "special"));
}

static void check_repeated(facts_t *facts) {
    Node root = facts->theory->root;
    bulk_t *bulk = allocate(1, sizeof *bulk);
    budget_renew();
    *bulk = checked_bulk(facts->theory, walls_of(facts->theory, "intervals"), field(root, "bulk"));
    facts->bulk = bulk;
    if (has(root, "stencils"))
        check_stencils(bulk, field(root, "stencils"));
    budget_renew();
    if (has(root, "dispersion") || has(root, "intervals"))
        check_dispersion(bulk, field(root, "dispersion"));
    if (has(root, "intervals"))
        check_intervals(facts, field(root, "intervals"));
}

static void check_theory(const theory_t *theory, case_checker_t *checked_case) {
    Node root = theory->root;
    facts_t facts = {
        .theory = theory, .checked_case = checked_case, .volume = 1, .periodic = -1, .is_solvable = -1};
    note_theory(theory);
    check_generic_counts(&facts);
    if (has(root, "bulk") || has(root, "stencils") || has(root, "dispersion") || has(root, "intervals"))
        check_repeated(&facts);
    budget_renew();
    if (has(root, "periodic"))
        check_loop(&facts, field(root, "periodic"));
    if (has(root, "formulas"))
        check_formulas(&facts, field(root, "formulas"));
    if (has(root, "surfaces"))
        check_generic_surfaces(&facts, field(root, "surfaces"));
    if (has(root, "transformations"))
        check_generic_gauge(&facts, field(root, "transformations"));
    budget_renew();
    if (has(root, "claims"))
        check_family_claims(&facts, field(root, "claims"));
}

static const char COMMON_KEYS[] = "name q parameters variables denominator kinds steps sweeps counts claims ";
static const char SITE_KEYS[] = "sites torus bulk dispersion stencils ";

/* Variable i of site n is number i * volume + n, and the shift w^s couples a site to the one s further on. */
static Laurent unrolled(const theory_t *cell, Laurent M, long volume) {
    laurent_t *whole = no_terms(cell->q * volume, cell->q * volume);
    EACH_TERM(e, M)
    for (long site = 0; site < volume; site++) {
        spot_t at = e->at;
        at.row = (short)(at.row * volume + site);
        at.col = (short)(at.col * volume);
        for (long axis = cell->axes - 1, stride = 1; axis >= 0; stride *= cell->sides[axis--]) {
            long side = cell->sides[axis];
            at.col = (short)(at.col + (site / stride + at.power[SHIFT + axis] % side + side) % side * stride);
            at.power[SHIFT + axis] = 0;
        }
        mpz_ptr sum = term_at(whole, at);
        mpz_add(sum, sum, e->value);
    }
    return finished(whole);
}

/* The first column of each block has the coordinates of an entry. */
static ratio_t from_blocks(Matrix M, long q, long d) {
    laurent_t *above = no_terms(q, q);
    EACH_ENTRY (e, M) {
        spot_t at = {.row = (short)(e->row / d), .col = (short)(e->col / d)};
        at.power[BASIS] = (short)(e->row % d);
        if (e->col % d == 0)
            mpz_set(term_at(above, at), e->value);
    }
    return (ratio_t){finished(above), monomial(M->denominator, SYMBOL_Z, 0)};
}

/* Whether step n of the torus is that of the stencil. It is either a family or a system. */
static bool is_unrolled(const theory_t *cell, const theory_t *family, const system_t *system, long n) {
    Mark start = mark();
    long q = family ? family->q : system->q;
    rule_t own = cell->rules[cell->run.kind[n]], rule = family ? family->rules[family->run.kind[n]] : own;
    Laurent stencils[] = {own.L, own.R, own.Rbar}, functions[] = {rule.L, rule.R, rule.Rbar};
    bool agrees = true;
    for (int k = 0; k < 3; k++) {
        ratio_t M = family ? (ratio_t){functions[k], family->denominator}
                           : from_blocks(k == 0   ? system->step[n]->L
                                         : k == 1 ? system->step[n]->R
                                                  : system->step[n]->Rbar,
                                         q, cell->K->degree);
        agrees &= minus(multiple(M.below, unrolled(cell, stencils[k], q / cell->q)),
                        multiple(cell->denominator, M.above))
                      ->count == 0;
    }
    release(start, NULL);
    return agrees;
}

static void check_cell(const theory_t *family, const system_t *system, Node node) {
    require_keys(node, COMMON_KEYS, SITE_KEYS);
    budget_renew();
    theory_t cell = read_theory(node, family ? family->K : system->K);
    long q = cell.q, t = cell.run.t;
    for (long axis = 0; axis < cell.axes; axis++)
        q = least(q * cell.sides[axis], LIMIT_SIDE + 1);
    require_limit(q <= LIMIT_SIDE, node, "is past the limit of %d variables on a slice", LIMIT_SIDE);
    require(cell.axes > 0 && q == (family ? family->q : system->q) &&
                t == (family ? family->run.t : system->t) &&
                (family ? json_equal(field(node, "parameters"), field(family->root, "parameters"))
                        : cell.parameters == 0),
            node, "has not the sites, the steps or the parameters of the case");
    const void **seen = allocate(cell.kinds, sizeof(void *));
    for (long n = 0; n < t; n++) {
        const void *step = family ? (const void *)(family->rules + family->run.kind[n]) : system->step[n];
        require(seen[cell.run.kind[n]] == step || is_unrolled(&cell, family, system, n), node,
                "its step %ld is not that of the case", n);
        seen[cell.run.kind[n]] = step;
    }
    note("Its matrices are those of a stencil, written out. Others give them too, and this one has the "
         "digest\n    %s\n",
         cell.digest);
    check_theory(&cell, NULL);
}

void check_stencil(const system_t *system, Node node) {
    check_cell(NULL, system, node);
}

theory_t checked_family(Node root, case_checker_t *checked_case) {
    theory_t theory = read_theory(root, NULL);
    require_keys(
        root, text_of("format version field sources %s", COMMON_KEYS),
        theory.axes > 0 ? SITE_KEYS
        : theory.parameters == 1U << PARAMETER
            ? "formulas periodic surfaces transformations stencil range special bulk dispersion intervals "
            : "formulas periodic surfaces transformations stencil ");
    if (theory.K->algebraic)
        note_basis(theory.K->algebraic);
    check_theory(&theory, checked_case);
    if (has(root, "stencil"))
        check_cell(&theory, NULL, field(root, "stencil"));
    return theory;
}
