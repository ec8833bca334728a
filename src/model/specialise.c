#include "model/specialise.h"

#include "base/random.h"
#include "number/evaluate.h"

typedef struct {
    entry_map_t *map; /* NULL for the trace form */
    void *context;
    bool merges; /* steps that come out equal */
} mapping_t;

void system_copy_parameters(system_t *out, const system_t *system, int except) {
    for (const parameter_t *from = system->parameters;
         from && from < system->parameters + system->parameter_count; from++) {
        if (from->symbol == except)
            continue;
        parameter_t *to = system_add_parameter(out, from->name, from->symbol);
        for (int end = 0; end < 2; end++)
            if ((to->is_bounded[end] = from->is_bounded[end]))
                surd_init(to->bounds + end, from->bounds[end].field, from->bounds[end].coordinates);
    }
}

static dlce_status init_mapped(system_t *out, const system_t *system, mapping_t mapping, dlce_error *error) {
    system_init(out, system->q * (mapping.map ? 1 : field_degree(system->field)));
    slong *kinds = allocate(system->distinct_count, sizeof(slong));
    dlce_status status = DLCE_OK;
    for (slong n = 0; status == DLCE_OK && n < system->t; n++) {
        const step_t *step = system_step(system, n);
        if (step->first == n) {
            step_matrix_t images[MATRIX_COUNT] = {0};
            bool defined = true;
            for (int which = 0; defined && which < MATRIX_COUNT; which++) {
                step_matrix_t a = step_matrix(step, which);
                if (mapping.map)
                    defined = step_matrix_init_mapped(images + which, &a, mapping.map, mapping.context);
                else
                    step_matrix_init_blocks(images + which, &a, system->field, TRACE_FORM);
            }
            status = defined ? system_add_kind(kinds + system->kind[n], out, images, mapping.merges, error)
                             : fail(error, DLCE_BAD_INPUT, "an entry of step %ld has a pole there", n);
            for (int which = 0; which < MATRIX_COUNT; which++)
                step_matrix_clear(images + which);
        }
        if (status == DLCE_OK)
            system_repeat(out, kinds[system->kind[n]], 1);
    }
    flint_free(kinds);
    return status;
}

/* For a system whose entries are in the field. Takes that. */
static dlce_status set_field(system_t *system, const surd_field_t *field, dlce_error *error) {
    if (!(system->field = field))
        return DLCE_OK;
    if (system->q * field->degree > LIMIT_Q)
        return fail(error, DLCE_UNDECIDED,
                    "with %s of degree %ld the limit is %ld variables on a slice, and there are %ld",
                    field->is_plain ? "these square roots" : "numbers", field->degree,
                    LIMIT_Q / field->degree, system->q);
    system->trace = allocate(1, sizeof *system);
    dlce_status status = init_mapped(system->trace, system, (mapping_t){0}, error);
    system_copy_parameters(system->trace, system, -1);
    for (slong k = 0; status == DLCE_OK && k < system->distinct_count; k++) {
        system->distinct[k].field = field;
        system->distinct[k].trace = system->trace->distinct + k;
    }
    return status;
}

static bool move_into_field(scalar_t *out, const scalar_t *entry, void *context) {
    const surd_field_t *field = field_hold(context);
    bool fits = scalar_set_within(out, &field, entry, 1) && field == context;
    field_release(field);
    return fits;
}

dlce_status system_finish(system_t *system, const surd_field_t *field, dlce_error *error) {
    if (!field)
        return DLCE_OK;
    system_t written = *system;
    dlce_status status =
        init_mapped(system, &written, (mapping_t){move_into_field, (void *)field, true}, error);
    system_copy_parameters(system, &written, -1);
    system_clear(&written);
    system->field = field;
    return status == DLCE_OK ? set_field(system, field, error) : status;
}

typedef struct {
    int symbol;
    scalar_t value;
    const surd_field_t *field; /* of both the value and the entries */
} substitution_t;

static bool substitute(scalar_t *out, const scalar_t *entry, void *context) {
    substitution_t *at = context;
    return scalar_substitute(out, entry, at->symbol, &at->value) &&
           (!out->sum || scalar_set_within(out, &at->field, out, 1));
}

dlce_status system_init_at(system_t *out, const system_t *system, int symbol, const scalar_t *value,
                           slong most, dlce_error *error) {
    substitution_t at = {.symbol = symbol, .field = field_hold(scalar_field(value))};
    if (!field_extends(at.field, system->field))
        field_replace(&at.field, system->field);
    scalar_init(&at.value);
    system_init(out, system->q);
    dlce_status status =
        scalar_set_within(&at.value, &at.field, value, most)
            ? init_mapped(out, system, (mapping_t){substitute, &at, false}, error)
            : fail(error, DLCE_UNDECIDED, "the numbers at this value are past the limit of degree %ld", most);
    scalar_clear(&at.value);
    system_copy_parameters(out, system, symbol);
    out->field = at.field;
    return status == DLCE_OK ? set_field(out, at.field, error) : status;
}

typedef struct {
    const ulong *point;
    nmod_t mod;
} reduction_t;

static bool reduce(scalar_t *out, const scalar_t *entry, void *context) {
    const reduction_t *at = context;
    ulong residue;
    bool defined = scalar_residue(&residue, entry, at->point, at->mod);
    scalar_set_si(out, (slong)residue);
    return defined;
}

void system_init_mapped(system_t *out, const system_t *system, entry_map_t *map, void *context) {
    init_mapped(out, system, (mapping_t){map, context, false}, NULL);
}

bool system_init_modulo(system_t *out, const system_t *system, const ulong point[SYMBOL_COUNT], nmod_t mod) {
    return init_mapped(out, system, (mapping_t){reduce, &(reduction_t){point, mod}, false}, NULL) == DLCE_OK;
}

bool system_init_at_random(system_t *out, const system_t *system, ulong prime) {
    ulong point[SYMBOL_COUNT];
    uint64_t seed = prime;
    nmod_t mod;
    nmod_init(&mod, prime);
    for (int symbol = 0; symbol < SYMBOL_COUNT; symbol++)
        point[symbol] = random_next(&seed) % prime;
    return system_init_modulo(out, system, point, mod);
}

void system_init_reversed(system_t *out, const system_t *system) {
    system_init(out, system->q);
    system_copy_parameters(out, system, -1);
    slong *kinds = allocate(system->distinct_count, sizeof(slong)); /* plus one */
    for (slong n = system->t - 1; n >= 0; n--) {
        slong *kind = kinds + system->kind[n];
        if (*kind == 0) {
            step_matrix_t mirrored[MATRIX_COUNT];
            for (int which = 0; which < MATRIX_COUNT; which++) {
                step_matrix_t a = step_matrix(system_step(system, n), which);
                step_matrix_init_transpose(mirrored + MATRIX_RBAR - which, which == MATRIX_R ? 1 : -1, &a);
            }
            system_add_kind(kind, out, mirrored, false, NULL);
            ++*kind;
        }
        system_repeat(out, *kind - 1, 1);
    }
    flint_free(kinds);
}
