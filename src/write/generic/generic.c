#include "write/generic/generic.h"

#include "base/random.h"
#include "number/evaluate.h"
#include "parameter/generic_step.h"
#include "text/json.h"
#include "waves/waves.h"
#include "write/subjects/certificate_types.h"
#include "write/subjects/members.h"

#include <stdlib.h>

/* For each subject. docs/limits.md gives these to users. */
enum { FAMILY_MEGABYTES = 32, PROBES = 2, SHIFT_BITS = ((1 << LIMIT_AXES) - 1) << SYMBOL_SHIFT };
static const double WITNESS_WORK = 3e9;

dlce_status family_draft_check(const dlce_result *result, bool of_stencil, dlce_error *error) {
    const dlce_case *input = result->input;
    const system_t *system = of_stencil ? input->sites->stencil : &input->system;
    if (!result_has_counts(result) || (of_stencil && !waves_have(result->waves, WAVES_COUNTS)))
        return fail(error, DLCE_UNDECIDED,
                    "%s: with a parameter or a stencil, a certificate needs the counts", input->path);
    if (!field_extends(input->system.field, system->field))
        return fail(error, DLCE_UNDECIDED, "%s: its stencil has numbers that the torus lacks", input->path);
    if (system->q > LIMIT_FAMILY_Q)
        return fail(error, DLCE_UNDECIDED,
                    "%s: with a parameter or a stencil, a certificate is within the limit of %d variables",
                    input->path, LIMIT_FAMILY_Q);
    if (input->sites && sites_volume(input->sites) > LIMIT_CERTIFIED_SITES)
        return fail(error, DLCE_UNDECIDED, "%s: a certificate is within the limit of %d sites", input->path,
                    LIMIT_CERTIFIED_SITES);
    return DLCE_OK;
}

FILE *memory_open(char **text, size_t *size) {
    FILE *stream = open_memstream(text, size);
    if (!stream)
        flint_abort();
    return stream;
}

bool memory_close(FILE *stream) {
    bool whole = !ferror(stream);
    return fclose(stream) == 0 && whole;
}

void witness_begin(family_draft_t *family) {
    family->pool.meter = meter_start(WITNESS_WORK, FAMILY_MEGABYTES);
    family->generic.out = memory_open(&family->text, &family->size);
}

dlce_status witness_end(family_draft_t *family, FILE *out, dlce_status status, dlce_error *error) {
    if (!memory_close(family->generic.out))
        status = fail(error, DLCE_UNDECIDED, "out of memory for its witness");
    else if (family->has_split)
        status =
            fail(error, DLCE_UNDECIDED, "with these irrational numbers, conjugate wave vectors may differ");
    else if (!meter_holds(&family->pool.meter))
        status = meter_refuse(&family->pool.meter, error, "finding its witness");
    if (status == DLCE_OK)
        fwrite(family->text, 1, family->size, out);
    free(family->text);
    return status;
}

void witness_write_probe(const family_draft_t *family, unsigned symbols, ulong order, ulong attempt) {
    uint64_t seed = digest_seed(family->result) + attempt;
    ulong step = FLINT_MAX(order, 1), prime;
    do
        prime =
            (ulong)random_between(&seed, (slong)((1UL << 30) / step + 1), (slong)((1UL << 31) / step - 1)) *
                step +
            1;
    while (!n_is_prime(prime));
    ulong z = order ? n_powmod2(n_primitive_root_prime(prime), (slong)((prime - 1) / order), prime)
                    : (ulong)random_between(&seed, 2, (slong)prime - 2);
    fprintf(family->generic.out, "{\"prime\": \"%lu\", \"point\": [%lu", prime, z);
    for (int symbol = 0; symbol < SYMBOL_PI; symbol++)
        if (symbols >> symbol & 1)
            fprintf(family->generic.out, ", %ld", random_between(&seed, 2, (slong)prime - 2));
    fputs("]}", family->generic.out);
}

/* If the checker would not take them all, they are numbered. */
static void write_names(FILE *out, const char *key, char *const *names, slong count) {
    bool is_plain = true;
    for (slong k = 0; k < count; k++)
        is_plain = is_plain && is_plain_name(names[k]);
    fprintf(out, "\"%s\": [", key);
    for (slong k = 0; k < count; k++) {
        fputs(k > 0 ? ", " : "", out);
        if (is_plain)
            json_write_string(out, names[k]);
        else
            fprintf(out, "\"%c%ld\"", *key, k);
    }
    fputc(']', out);
}

static void write_heading(const family_draft_t *family) {
    FILE *out = family->generic.out;
    const dlce_case *input = family->result->input;
    char *parameters[LIMIT_PARAMETERS], *const *variables =
                                            family->sites ? family->sites->variables : input->variables;
    for (slong k = 0; k < family->system->parameter_count; k++)
        parameters[k] = family->system->parameters[k].name;
    if (family->plain)
        family->plain->write_start(out, family->result);
    fputs(family->plain ? ", \"name\": " : ",\n\"stencil\": {\"name\": ", out);
    json_write_string(out, input->name);
    fprintf(out, ", \"q\": %ld, ", family->system->q);
    write_names(out, "parameters", parameters, family->system->parameter_count);
    if (variables) {
        fputs(",\n", out);
        write_names(out, "variables", variables, family->system->q);
    }
    for (int end = 0; end < 2 && family->generic.walls && system_has_range(family->system); end++) {
        fputs(end == 0 ? ",\n\"range\": [" : ", ", out);
        write_place(&family->generic, parameter_range(&family->generic).ends[end], 2 * end - 1);
        fputs(end == 0 ? "" : "]", out);
    }
    if (!family->sites)
        return;
    fputs(",\n\"sites\": {", out);
    write_names(out, "axes", input->sites->names, input->sites->axis_count);
    for (int axis = 0; axis < input->sites->axis_count; axis++)
        fprintf(out, axis == 0 ? ", \"sides\": [%ld" : ", %ld", input->sites->sides[axis]);
    fputs("]}", out);
}

static term_mat_t padded_matrix(family_draft_t *family, slong k) {
    term_mat_t out =
        generic_given(&family->pool, family->system->distinct + k / MATRIX_COUNT, k % MATRIX_COUNT);
    meter_store(&family->pool.meter, (double)(out->rows * out->cols) / 2);
    return out;
}

static void write_entries(const family_draft_t *family, term_mat_t a) {
    const witness_locus_t *locus = &family->generic;
    scalar_t *cofactor = scalar_vec_init(1);
    const char *separator = "";
    fputc('[', locus->out);
    for (slong k = 0; k < a->rows * a->cols; k++) {
        if (scalar_is_zero(a->entries + k))
            continue;
        scalar_denominator(cofactor, a->entries + k);
        scalar_div(cofactor, family->denominator, cofactor);
        fprintf(locus->out, "%s\n   [%ld, %ld, ", separator, k / a->cols, k % a->cols);
        locus_write_ratio(locus, a->entries + k);
        fputs(", ", locus->out);
        locus_write_polynomial(locus, cofactor);
        fputc(']', locus->out);
        separator = ",";
    }
    fputc(']', locus->out);
    scalar_vec_clear(cofactor, 1);
}

static void write_steps(family_draft_t *family) {
    static const char *const starts[MATRIX_COUNT] = {"\n {\"L\": ", ",\n  \"R\": ", ",\n  \"Rbar\": "};
    witness_locus_t rational = family->generic, *locus = &rational;
    rational.is_irrational = false;
    slong count = family->system->distinct_count * MATRIX_COUNT;
    term_mat_t *given = allocate(count, sizeof(term_mat_t));
    scalar_mat_t *inverses = scalar_mat_zero(&family->pool, 1, count);
    for (slong k = 0; k < count && meter_holds(&family->pool.meter); k++) {
        given[k] = padded_matrix(family, k);
        scalar_div(inverses->entries + k, &SCALAR_ONE, locus_denominator(locus, given[k])->entries);
    }
    scalar_t *common = locus_denominator(locus, inverses)->entries;
    for (int axis = 0; axis < LIMIT_AXES; axis++)
        scalar_substitute(common, common, SYMBOL_SHIFT + axis, &SCALAR_ONE);
    family->denominator = common;
    fputs(",\n\"denominator\": ", locus->out);
    locus_write_polynomial(
        &(witness_locus_t){locus->out, locus->pool, .symbols = locus->symbols % (1U << SYMBOL_SHIFT)},
        common);
    walls_add_poles(&family->generic, family->system, family->denominator);
    fputs(",\n\"kinds\": [", locus->out);
    for (slong k = 0; k < count && meter_holds(&family->pool.meter); k++) {
        term_mat_t *parts = family->rules[k / MATRIX_COUNT].parts;
        fprintf(locus->out, "%s%s", k > 0 && k % MATRIX_COUNT == 0 ? "}," : "", starts[k % MATRIX_COUNT]);
        write_entries(family, given[k]);
        parts[k % MATRIX_COUNT == MATRIX_L   ? PART_L
              : k % MATRIX_COUNT == MATRIX_R ? PART_R
                                             : PART_RBAR] = locus_multiple(locus, common, given[k]);
        if (k % MATRIX_COUNT == MATRIX_R)
            parts[PART_S] = locus_adjoint(locus, parts[PART_R]);
    }
    for (slong n = 0; n < family->system->t; n++)
        fprintf(locus->out, n == 0 ? "}],\n\"steps\": [%ld" : ",%ld", family->system->kind[n]);
    fputs("],\n", locus->out);
    flint_free(given);
}

void certificate_slice_counts(FILE *out, const global_t *global, slong n) {
    const slice_result_t *slice = global->slices + n;
    fprintf(out, "\"dim\": %ld, \"first_class\": %ld, \"second_class\": %ld", slice->dim, slice->first_class,
            slice->second_class);
    if (n < global->system->t)
        fprintf(out, ", \"fixed\": %ld, \"gauge\": %ld, \"open\": %ld", slice->fixed, slice->gauge,
                slice->open);
}

static void write_source(const source_term_t *term, void *context) {
    const witness_locus_t *locus = context;
    fprintf(locus->out, "%s[%ld, ", term->number > 0 ? ", " : "", term->variable);
    term->text ? json_write_string(locus->out, term->text) : locus_write_ratio(locus, term->coefficient);
    fputc(']', locus->out);
}

static void write_sources(family_draft_t *family) {
    FILE *out = family->generic.out;
    const dlce_case *input = family->result->input;
    for (slong k = 0; k < input->linear_count; k++) {
        fprintf(out, "%s\n {\"repeat\": %ld, \"terms\": [", k == 0 ? ",\n\"sources\": [" : ",",
                input->linear_terms[k].repeat);
        case_visit_sources(input, k, write_source, &family->generic);
        fputs("]}", out);
    }
    fputc(']', out);
}

static void write_counts(FILE *out, const system_t *system, const global_t *global) {
    for (slong kind = 0; kind < system->distinct_count; kind++)
        fprintf(out, kind == 0 ? ",\n\"counts\": {\"ranks\": [%ld" : ", %ld",
                step_rank(global->steps + global->system->kind[system->distinct[kind].first]));
    fprintf(out, "], \"dim_solutions\": %ld, \"propagating\": %ld, \"slices\": [", global->dim_solutions,
            global->propagating);
    for (slong n = 0; n <= system->t; n++) {
        fputs(n > 0 ? ",\n   {" : "\n   {", out);
        certificate_slice_counts(out, global, n);
        fputc('}', out);
    }
    fputs("]}", out);
}

/* With z for exp(2 pi i / order). */
static void write_wave(family_draft_t *family, slong number) {
    const system_t *system = family->system;
    wave_vector_t wave = torus_wave_vector(family->result->input->sites, number);
    scalar_pool_t pool = {.meter = family->pool.meter};
    fmpz_poly_t modulus, power;
    fmpz_poly_init(modulus);
    fmpz_poly_init(power);
    if (meter_work(&pool.meter, 100 * (double)wave.order * (double)wave.order))
        fmpz_poly_cyclotomic(modulus, (ulong)wave.order);
    witness_locus_t locus = family->generic;
    locus.pool = &pool;
    locus.symbols = (locus.symbols & ~SHIFT_BITS) | 1U << SYMBOL_SPARE;
    locus.modulus = modulus;
    locus.variable = SYMBOL_SPARE;
    scalar_t *shifts = scalar_mat_zero(&pool, 1, LIMIT_AXES)->entries;
    for (int axis = 0; axis < LIMIT_AXES && meter_holds(&pool.meter); axis++) {
        fmpz_poly_zero(power);
        fmpz_poly_set_coeff_si(power, wave.numerators[axis], 1);
        set_univariate(shifts + axis, power, SYMBOL_SPARE);
    }
    rule_t *rules = allocate(system->distinct_count, sizeof *rules);
    for (slong k = 0; k < system->distinct_count * PART_COUNT; k++) {
        scalar_mat_t *a = locus_block(&locus, family->rules[k / PART_COUNT].parts[k % PART_COUNT], 0, 0,
                                      system->q, system->q);
        for (slong j = 0; j < a->rows * a->cols * LIMIT_AXES && meter_holds(&pool.meter); j++)
            if (scalar_symbols(a->entries + j / LIMIT_AXES) >> (SYMBOL_SHIFT + j % LIMIT_AXES) & 1)
                scalar_substitute(a->entries + j / LIMIT_AXES, a->entries + j / LIMIT_AXES,
                                  (int)(SYMBOL_SHIFT + j % LIMIT_AXES), shifts + j % LIMIT_AXES);
        rules[k / PART_COUNT].parts[k % PART_COUNT] = locus_reduce(&locus, a);
    }
    fprintf(locus.out, "\n {\"number\": %ld, ", number);
    sweeps_write(NULL, &locus, rules, system->distinct_count, (run_t){system->kind, system->t});
    fputc('}', locus.out);
    scalar_pool_finish(&(scalar_mat_t){0}, &pool, NULL);
    family->pool.meter = pool.meter;
    flint_free(rules);
    fmpz_poly_clear(modulus);
    fmpz_poly_clear(power);
}

static void write_torus(family_draft_t *family) {
    FILE *out = family->generic.out;
    const sites_t *sites = family->result->input->sites;
    const torus_t *torus = &family->result->waves->torus;
    ulong order = 1;
    for (int axis = 0; axis < sites->axis_count; axis++)
        order *= (ulong)sites->sides[axis] / n_gcd(order, (ulong)sites->sides[axis]);
    for (ulong attempt = 0; attempt < PROBES; attempt++) {
        fputs(attempt == 0 ? ",\n\"torus\": {\"probes\": [" : ", ", out);
        witness_write_probe(family, family->generic.symbols % (1U << SYMBOL_SHIFT), order, attempt);
    }
    fputs("], \"exceptional\": [", out);
    for (const wave_class_t *class = torus->classes; class < torus->classes + torus->class_count; class ++)
        for (slong k = 0; k < class->orbit_count && meter_holds(&family->pool.meter); k++) {
            fputs(class > torus->classes || k > 0 ? "," : "", out);
            write_wave(family, class->orbits[k]);
        }
    fputs("]}", out);
}

static void find_scale(fmpz_t scale, const surd_field_t *field) {
    slong d = field_degree(field);
    fmpq *x = _fmpq_vec_init(3 * d), *product = x + 2 * d;
    fmpz_one(scale);
    for (slong k = 0; field && k < d * d; k++) {
        for (slong s = 0; s < 3 * d; s++)
            fmpq_set_si(x + s, s == k / d || s == d + k % d, 1);
        field_addmul(product, field, x, x + d);
        for (slong s = 0; s < d; s++)
            fmpz_lcm(scale, scale, fmpq_denref(product + s));
    }
    _fmpq_vec_clear(x, 3 * d);
}

dlce_status family_draft_init(family_draft_t *family, FILE *out, const plain_writer_t *plain,
                              const dlce_result *result, dlce_error *error) {
    const dlce_case *input = result->input;
    const sites_t *sites = !plain || case_is_stencil(input) ? input->sites : NULL;
    const system_t *system = plain ? &input->system : input->sites->stencil;
    const surd_field_t *field = input->system.field;
    slong axes = sites ? sites->axis_count : 0;
    *family = (family_draft_t){result, plain, system, sites,
                               .rules = allocate(system->distinct_count, sizeof(rule_t))};
    space_init(&family->space, system, axes, field);
    find_scale(family->scale, field);
    family->walls[0] = family->walls[1] = family->branches = family->degenerate = family->collisions =
        (walls_t){.ring = &family->space.ring};
    bool has_walls = system->parameter_count == 1 && !sites;
    family->generic =
        (witness_locus_t){.pool = &family->pool,
                          .symbols = ((1U << axes) - 1) << SYMBOL_SHIFT | (field ? BASIS_BIT : 0),
                          .walls = has_walls ? family->walls : NULL,
                          .space = &family->space,
                          .scale = family->scale,
                          .is_irrational = field && has_walls,
                          .has_split = &family->has_split};
    for (slong k = 0; k < system->parameter_count; k++)
        family->generic.symbols |= 1U << (family->generic.variable = system->parameters[k].symbol);

    witness_begin(family);
    write_heading(family);
    if (plain && case_has_sources(input))
        write_sources(family);
    write_steps(family);
    if (meter_holds(&family->pool.meter))
        sweeps_write(NULL, &family->generic, family->rules, system->distinct_count,
                     (run_t){system->kind, system->t});
    write_counts(family->generic.out, system, sites ? &result->waves->totals.global : &result->global);
    if (sites && sites_volume(sites) > 0)
        write_torus(family);
    dlce_error reason;
    if (witness_end(family, out, DLCE_OK, &reason) == DLCE_OK)
        return DLCE_OK;
    return plain ? fail(error, DLCE_UNDECIDED, "%s: no certificate of the counts: %s", input->path,
                        reason.message)
                 : fail(error, DLCE_UNDECIDED, "%s", reason.message);
}

void family_draft_clear(family_draft_t *family) {
    scalar_pool_finish(&(scalar_mat_t){0}, &family->pool, NULL);
    flint_free(family->rules);
    flint_free(family->bulk.states[0]);
    walls_clear(family->walls);
    walls_clear(family->walls + 1);
    walls_clear(&family->branches);
    walls_clear(&family->degenerate);
    walls_clear(&family->collisions);
    fmpz_clear(family->scale);
    space_clear(&family->space);
}
