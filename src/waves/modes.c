#include "waves/modes.h"

#include "base/progress.h"
#include "model/parametric.h"

enum { GUARD_BITS = 26, PRECISIONS = 3 };

/* The largest modulus among the roots that have Jordan blocks of one size. */
typedef struct {
    arb_t modulus;
    slong number;
    bool occurs;
} peak_t;

typedef struct {
    modes_t *modes;
    const sites_t *sites;
    const theory_t *theory;
    const relation_t *relation;
    slong bits;
    arb_ptr coefficients[PRECISIONS];
    slong coefficient_count;
    acb_ptr roots;
    slong root_count;
    peak_t *peaks; /* by the size of the block */
    slong peak_count;
    bool grows; /* the pair in hand */
    meter_t meter;
} mode_search_t;

static slong precision(const mode_search_t *search, int level) {
    return (search->bits + GUARD_BITS) << level;
}

/* The angle of z, or of its conjugate, which is continuous across the real axis. */
static void add_frequency(mode_search_t *search, wave_mode_t frequency, const acb_t z) {
    modes_t *modes = search->modes;
    acb_t upper;
    acb_init(upper);
    acb_set(upper, z);
    arb_abs(acb_imagref(upper), acb_imagref(upper));
    arb_nonnegative_part(acb_imagref(upper), acb_imagref(upper));
    arb_init(frequency.frequency);
    acb_arg(frequency.frequency, upper, precision(search, 0));
    modes->frequencies = grow(modes->frequencies, modes->frequency_count, sizeof frequency);
    modes->frequencies[modes->frequency_count++] = frequency;
    meter_store(&search->meter, (double)sizeof frequency / 4 + (double)search->bits / FLINT_BITS);
    acb_clear(upper);
}

static void add_root(mode_search_t *search, slong number, const eigenvalue_t *root) {
    search->modes->dimension += root->multiplicity;
    search->modes->on_circle += root->on_circle ? root->multiplicity : 0;
    search->grows |= !root->on_circle || root->block > 1;
    while (search->peak_count < root->block) {
        search->peaks = grow(search->peaks, search->peak_count, sizeof(peak_t));
        arb_init(search->peaks[search->peak_count++].modulus);
    }
    peak_t *peak = search->peaks + root->block - 1;
    arb_t modulus;
    arb_init(modulus);
    arb_one(modulus);
    if (!root->on_circle)
        acb_abs(modulus, root->value, precision(search, PRECISIONS));
    if (!peak->occurs || arb_gt(modulus, peak->modulus))
        peak->number = number;
    peak->occurs = true;
    arb_max(peak->modulus, peak->modulus, modulus, precision(search, PRECISIONS));
    arb_clear(modulus);
}

typedef enum { PLACE_UNKNOWN, PLACE_ON_CIRCLE, PLACE_OFF_CIRCLE } place_t;

/* The reflection of a root in the circle is a root. If it meets no other ball, it is the same one. */
static place_t place_of_root(const mode_search_t *search, slong k, slong prec) {
    const acb_struct *z = search->roots + k;
    acb_t mirrored;
    acb_init(mirrored);
    acb_conj(mirrored, z);
    acb_inv(mirrored, mirrored, prec);
    bool stays = acb_overlaps(mirrored, z), known = acb_rel_accuracy_bits(z) >= search->bits;
    for (slong j = 0; j < search->root_count && known; j++)
        known = j == k ||
                !(acb_overlaps(z, search->roots + j) || (stays && acb_overlaps(mirrored, search->roots + j)));
    acb_clear(mirrored);
    return !known ? PLACE_UNKNOWN : stays ? PLACE_ON_CIRCLE : PLACE_OFF_CIRCLE;
}

static void add_generic_roots(mode_search_t *search, slong number, const place_t *places) {
    const acb_struct *z = search->roots;
    for (const branch_t *branch = search->relation->branches; z < search->roots + search->root_count;
         branch++)
        for (slong k = 0; k < wave_polynomial_degree(&branch->polynomial); k++, z++) {
            eigenvalue_t root = {
                {*z}, 0, 2 * branch->multiplicity, branch->block, *places++ == PLACE_ON_CIRCLE};
            add_root(search, number, &root);
            slong own = arb_is_positive(acb_imagref(z)) ? torus_multiple(search->sites, number, -1) : number;
            if (root.on_circle)
                add_frequency(search,
                              (wave_mode_t){.number = own,
                                            .is_either = arb_contains_zero(acb_imagref(z)),
                                            .count = branch->multiplicity},
                              z);
        }
}

static bool try_relation(mode_search_t *search, slong number, int level) {
    wave_vector_t wave = torus_wave_vector(search->sites, number);
    fmpq angles[LIMIT_AXES];
    for (int axis = 0; axis < LIMIT_AXES; axis++) {
        fmpq_init(angles + axis);
        fmpq_set_si(angles + axis, 2 * wave.numerators[axis], (ulong)wave.order);
    }
    slong prec = precision(search, level), count = search->root_count;
    place_t *places = allocate(count, sizeof *places);
    double products = 40 + 4 * (double)search->coefficient_count +
                      (double)(count * count * (count > 2 * search->relation->count ? 200 : 5));
    bool known = meter_work(&search->meter, products * (150 + product_work((double)prec, (double)prec))) &&
                 relation_roots(search->roots, search->relation, search->coefficients[level], angles, prec);
    for (slong k = 0; k < count && known; k++)
        known = (places[k] = place_of_root(search, k, prec)) != PLACE_UNKNOWN;
    if (known)
        add_generic_roots(search, number, places);
    flint_free(places);
    return known;
}

/* cos(2 pi m / order) for each m up to the order, in a held field that extends the theory's. NULL past the
 * limit. */
static scalar_t *list_cosines(const surd_field_t **field, slong order) {
    static const fmpq rational[] = {[1] = {1, 1}, {-1, 1}, {-1, 2}, {0, 1}};
    surd_t first = {0};
    if ((slong)n_euler_phi((ulong)order) > 2 * LIMIT_JOINT_DEGREE ||
        (order >= COUNT_OF(rational) &&
         !surd_init_cosine(&first, order % 2 ? 2 : 1, order % 2 ? order : order / 2, LIMIT_JOINT_DEGREE)))
        return NULL;
    scalar_t *cosines = scalar_vec_init(order + 1);
    scalar_set_si(cosines, 1);
    if (order < COUNT_OF(rational))
        scalar_set(cosines + 1, SCALAR_OF(rational + order));
    else
        scalar_set_surd(cosines + 1, &first);
    surd_clear(&first);
    if (!scalar_set_within(cosines + 1, field, cosines + 1, LIMIT_JOINT_DEGREE)) {
        scalar_vec_clear(cosines, order + 1);
        return NULL;
    }
    for (slong m = 2; m <= order; m++) {
        scalar_mul(cosines + m, cosines + m - 1, cosines + 1);
        scalar_add(cosines + m, cosines + m, cosines + m);
        scalar_sub(cosines + m, cosines + m, cosines + m - 2);
    }
    return cosines;
}

/* With u = exp(2 pi i / order), an entry a becomes the real parts of u^-i a u^j, for i and j below `parts`.
 */
static void init_real_matrix(step_matrix_t *out, const stencil_t *a, slong q, slong parts, wave_vector_t wave,
                             const scalar_t *cosines) {
    stencil_t entries = {0};
    for (slong k = 0; k < a->count * parts * parts; k++) {
        const stencil_term_t *term = a->terms + k / (parts * parts);
        slong i = k / parts % parts, j = k % parts, power = j - i;
        for (int axis = 0; axis < LIMIT_AXES; axis++)
            power += term->at.shift[axis] * wave.numerators[axis];
        stencil_add_term(&entries, (spot_t){.row = term->at.row * parts + i, .col = term->at.col * parts + j},
                         &term->value);
        scalar_mul(&entries.terms[k].value, &term->value, cosines + FLINT_ABS(power) % wave.order);
    }
    stencil_tidy(&entries);
    step_matrix_begin(out, q * parts, q * parts);
    for (slong k = 0; k < entries.count; k++)
        step_matrix_put(out, entries.terms[k].at.row, entries.terms[k].at.col, &entries.terms[k].value);
    step_matrix_end(out);
    stencil_clear(&entries);
}

dlce_status modes_init_pair_system(system_t *out, const sites_t *sites, const theory_t *theory, slong period,
                                   slong number, dlce_error *error) {
    static const int sources[MATRIX_COUNT] = {PART_L, PART_R, PART_RBAR};
    wave_vector_t wave = torus_wave_vector(sites, number);
    const surd_field_t *field = field_hold(theory->field);
    scalar_t *cosines = list_cosines(&field, wave.order);
    slong parts = wave.order > 2 ? 2 : 1;
    system_init(out, theory->q * parts);
    dlce_status status = cosines ? DLCE_OK
                                 : fail(error, DLCE_UNDECIDED,
                                        "a wave vector of order %ld needs exact arithmetic, and its cosine "
                                        "is past the limit of degree %d",
                                        wave.order, LIMIT_JOINT_DEGREE);
    for (slong n = 0; n < period && status == DLCE_OK; n++) {
        step_matrix_t matrices[MATRIX_COUNT];
        for (int which = 0; which < MATRIX_COUNT; which++)
            init_real_matrix(matrices + which, theory_part(theory, sites->stencil->kind[n], sources[which]),
                             theory->q, parts, wave, cosines);
        status = system_append_matrices(out, matrices, 1, error);
    }
    if (cosines)
        scalar_vec_clear(cosines, wave.order + 1);
    if (status == DLCE_OK)
        return system_finish(out, field, error);
    field_release(field);
    return status;
}

/* Its steps may repeat sooner than those of the theory. Then its roots are raised to that power. */
static void add_exact_roots(mode_search_t *search, slong number, const stability_t *stability) {
    for (slong k = 0; k < stability->roots.count; k++) {
        eigenvalue_t root = stability->roots.items[k];
        bool counts = root.on_circle && !arb_is_negative(acb_imagref(root.value));
        slong count = root.multiplicity / (acb_is_real(root.value) ? 2 : 1);
        acb_init(root.value);
        acb_pow_si(root.value, stability->roots.items[k].value, stability->repeats, stability->precision);
        add_root(search, number, &root);
        if (counts)
            add_frequency(search, (wave_mode_t){.number = number, .is_either = true, .count = count},
                          root.value);
        acb_clear(root.value);
    }
}

static dlce_status solve_exactly(mode_search_t *search, slong number, dlce_error *error) {
    system_t system;
    dlce_status status =
        modes_init_pair_system(&system, search->sites, search->theory, search->modes->period, number, error);
    double size = (double)system_rational(&system)->q;
    if (status == DLCE_OK &&
        meter_work(&search->meter, 1e6 + 1000 * size * size * (size + (double)system.t))) {
        stability_t stability;
        status = stability_init_prove(&stability, &system, search->bits * 3 / 10, error);
        if (status == DLCE_OK)
            add_exact_roots(search, number, &stability);
        stability_clear(&stability);
    }
    system_clear(&system);
    return status;
}

static dlce_status visit_pairs(mode_search_t *search, const torus_t *torus, dlce_error *error) {
    slong size = sites_volume(search->sites), *exceptional = torus_list(torus, NULL, search->sites);
    dlce_status status = DLCE_OK;
    bool is_diagonal = true; /* a Jordan block may shrink at any wave vector */
    for (slong k = 0; k < search->relation->count; k++)
        is_diagonal = is_diagonal && search->relation->branches[k].block == 1;
    meter_foresee(&search->meter, 4000 * (double)size);
    for (slong number = 0, next = 0; number < size && status == DLCE_OK && meter_holds(&search->meter);
         number++) {
        bool is_generic = next == torus->exceptional || exceptional[next] != number, done = false;
        slong opposite = torus_multiple(search->sites, number, -1);
        next += !is_generic;
        if (opposite < number)
            continue;
        progress_stage("the frequencies", number, size);
        search->grows = false;
        for (int level = 0; level < PRECISIONS && is_generic && is_diagonal && opposite > number && !done;
             level++)
            done = try_relation(search, number, level);
        status = done ? DLCE_OK : solve_exactly(search, number, error);
        search->modes->growing += search->grows ? 1 + (opposite > number) : 0;
    }
    flint_free(exceptional);
    return status;
}

/* A smaller block counts only if its roots are surely larger. On the circle all moduli are exactly 1. */
static void draw_conclusions(const mode_search_t *search) {
    modes_t *modes = search->modes;
    const peak_t *top = NULL;
    bool is_known = true;
    arb_one(modes->growth);
    for (slong k = search->peak_count - 1; k >= 0; k--)
        if (search->peaks[k].occurs && (!top || arb_gt(search->peaks[k].modulus, top->modulus)))
            top = search->peaks + k;
    for (slong k = 0; k < search->peak_count; k++) {
        const peak_t *peak = search->peaks + k;
        arb_max(modes->growth, modes->growth, peak->modulus, precision(search, PRECISIONS));
        is_known &=
            peak == top || !peak->occurs || (peak < top ? arb_le : arb_lt)(peak->modulus, top->modulus);
    }
    arb_pow_ui(modes->growth, modes->growth, (ulong)(search->sites->stencil->t / modes->period),
               precision(search, PRECISIONS));
    modes->growth_degree = !is_known ? -1 : top ? top - search->peaks : 0;
    modes->fastest = top ? top->number : 0;
    modes->verdict = modes->on_circle < modes->dimension ? VERDICT_EXPONENTIAL
                     : modes->growth_degree > 0          ? VERDICT_POWER
                                                         : VERDICT_STABLE;
}

dlce_status modes_init_prove(modes_t *modes, const sites_t *sites, const bulk_t *bulk,
                             const relation_t *relation, slong digits, dlce_error *error) {
    *modes = (modes_t){.period = bulk->period};
    arb_init(modes->growth);
    mode_search_t search = {modes,
                            sites,
                            bulk->forward.probe.theory,
                            relation,
                            .bits = digits * 10 / 3 + 8 + (slong)FLINT_BIT_COUNT((ulong)sites->stencil->t),
                            .root_count = relation_root_count(relation),
                            .meter = meter_start(STABILITY_WORK, STABILITY_MEGABYTES)};
    search.roots = _acb_vec_init(search.root_count + 1);
    for (int level = 0; level < PRECISIONS; level++)
        search.coefficients[level] =
            relation_coefficients(&search.coefficient_count, relation, NULL, precision(&search, level));
    torus_t torus;
    dlce_status status = torus_init_prove(&torus, sites, &bulk->forward, &search.meter, error);
    if (status == DLCE_OK)
        status = visit_pairs(&search, &torus, error);
    if (status == DLCE_OK && !meter_holds(&search.meter))
        status = meter_refuse(&search.meter, error, "the roots at every wave vector of the torus");
    if (status == DLCE_OK)
        draw_conclusions(&search);
    torus_clear(&torus);
    for (int level = 0; level < PRECISIONS; level++)
        _arb_vec_clear(search.coefficients[level], search.coefficient_count);
    for (slong k = 0; k < search.peak_count; k++)
        arb_clear(search.peaks[k].modulus);
    flint_free(search.peaks);
    _acb_vec_clear(search.roots, search.root_count + 1);
    return status;
}

void modes_clear(modes_t *modes) {
    for (slong k = 0; k < modes->frequency_count; k++)
        arb_clear(modes->frequencies[k].frequency);
    flint_free(modes->frequencies);
    arb_clear(modes->growth);
    *modes = (modes_t){0};
}
