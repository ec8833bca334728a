/* The certificates of a family at single values of its parameter (lemma:values). */
#include "write/generic/generic.h"

#include "analyse/analyse.h"
#include "eigen/real_roots.h"
#include "ghosts/ghosts.h"
#include "model/specialise.h"
#include "text/json.h"
#include "write/subjects/members.h"

#include <math.h>
#include <stdlib.h>

enum { VALUE_DIGITS = 5 };

static dlce_status write_case(const family_draft_t *family, FILE *out, const dlce_case *input,
                              subject_set_t needs, bool *is_free, dlce_error *error) {
    dlce_result *result;
    dlce_status status =
        analyse(&result, input, &(analysis_t){.digits = VALUE_DIGITS, .jobs = 1, .extent = SVD_THIN}, error);
    if (status == DLCE_OK && result->ghosts)
        result->ghosts->is_claimed = needs & subject_bit(SUBJECT_GHOSTS);
    if (status == DLCE_OK)
        status = family->plain->write_case(out, result, needs, error);
    if (status == DLCE_OK && is_free)
        *is_free = ghosts_are_known(result->ghosts) && result->ghosts->most == 0;
    dlce_result_free(result);
    return status == DLCE_OK ? DLCE_OK : DLCE_UNDECIDED;
}

static dlce_status write_item(const family_draft_t *family, const dlce_case *input, const surd_t *x,
                              bool is_root, subject_set_t needs, bool *is_free, dlce_error *error) {
    const surd_field_t *field = input->system.field;
    char *text;
    size_t size;
    FILE *whole = memory_open(&text, &size), *out = family->generic.out;
    dlce_status status = write_case(family, whole, input, needs, is_free, error);
    if (!memory_close(whole))
        status = fail(error, DLCE_UNDECIDED, "out of memory for its witness");
    fmpq *coordinates = _fmpq_vec_init(field_degree(field));
    field_get_coordinates(coordinates, field, x);
    if (status == DLCE_OK) {
        fputs("{\"value\": ", out);
        is_root ? write_row(out, "", field, coordinates, 1) : json_write_rational(out, coordinates);
        fprintf(out, ", \"case\": %s}", text);
    }
    _fmpq_vec_clear(coordinates, field_degree(field));
    free(text);
    return status;
}

dlce_status write_value(const family_draft_t *family, const qqbar_t value, bool is_root, slong steps,
                        subject_set_t needs, bool *is_free, dlce_error *error) {
    const dlce_case *whole = family->result->input;
    system_t part = *family->system; /* shares its steps */
    part.t = steps;
    surd_t x;
    if (qqbar_degree(value) > LIMIT_FIELD_DEGREE ||
        !surd_init_qqbar(&x, part.field, value, LIMIT_FIELD_DEGREE))
        return fail(error, DLCE_UNDECIDED, "the numbers at a value of %s are past the limit of degree %d",
                    part.parameters->name, LIMIT_FIELD_DEGREE);
    scalar_t *m = scalar_vec_init(1);
    scalar_set_surd(m, &x);
    dlce_case input = {.name = whole->name, .path = whole->path, .asks_stability = needs != 0};
    dlce_status status =
        system_init_at(&input.system, &part, part.parameters->symbol, m, LIMIT_FIELD_DEGREE, error);
    double d = (double)field_degree(input.system.field),
           work = 1e6 + 1000 * (double)steps * d * pow(d * (double)part.q, 3);
    meter_t *meter = &family->generic.pool->meter;
    if (status == DLCE_OK && work > meter->work / 2)
        status = fail(error, DLCE_UNDECIDED,
                      "the work at a value of degree %.0f is past the limit on a witness", d);
    if (status == DLCE_OK && meter_work(meter, work))
        status = write_item(family, &input, &x, is_root, needs, is_free, error);
    system_clear(&input.system);
    scalar_vec_clear(m, 1);
    surd_clear(&x);
    return status;
}

/* Gives whether the gap is free of ghosts. */
static bool write_sample(family_draft_t *family, const cuts_t *cuts, slong gap) {
    bool is_free = false;
    qqbar_t sample;
    qqbar_init(sample);
    qqbar_set_fmpq(sample, cuts->samples + gap);
    if (!has_ghost_intervals(family->result) ||
        !spans_meet(cuts_gap(cuts, gap, (span_t){0}), parameter_range(&family->generic)) ||
        write_value(family, sample, false, 1, subject_bit(SUBJECT_GHOSTS), &is_free,
                    &family->ghosts_failure) != DLCE_OK)
        fputs("null", family->generic.out);
    qqbar_clear(sample);
    return is_free;
}

/* Whether the report tells what happens at this end of an interval. */
static bool is_described(const family_t *found, const qqbar_t root) {
    for (slong k = 0; k < 2 * found->stable_intervals.count; k++) {
        const interval_end_t *end = found->stable_intervals.ends + k;
        if ((end->kind == END_DECIDED || end->kind == END_POLE) && qqbar_equal(end->value, root))
            return true;
    }
    return false;
}

/* Each array tells of the gaps below and above the root. The checker needs no case where lemma:turning
 * decides. */
static void write_root(family_draft_t *family, const cuts_t *cuts, slong k, const bool spectral[2],
                       const bool is_free[2]) {
    const qqbar_struct *root = cuts->cuts + k;
    meter_t *meter = &family->pool.meter;
    bool is_regular = wall_of(&family->degenerate, cuts, k, meter) == family->degenerate.count;
    bool turns = is_regular && spectral[0] != spectral[1] &&
                 wall_of(&family->collisions, cuts, k, meter) == family->collisions.count;
    bool joins = spectral[0] && spectral[1] && !(is_regular && family->has_jordan_block);
    bool joins_free = is_free[0] && is_free[1] && !(is_regular && (spectral[0] || spectral[1])) &&
                      !family->ghosts_failure.message[0];
    bool is_told = joins || (!turns && is_described(family->result->repetition->family, root));
    dlce_status status = DLCE_FALSE;
    if (joins_free && is_in_range(&family->generic, root))
        status =
            write_value(family, root, true, 1, subject_bit(SUBJECT_VERDICT) | subject_bit(SUBJECT_GHOSTS),
                        NULL, &family->ghosts_failure);
    if (status == DLCE_BAD_INPUT)
        family->ghosts_failure = (dlce_error){""};
    dlce_error reason;
    if (status != DLCE_OK && is_told && is_in_range(&family->generic, root)) {
        status =
            write_value(family, root, true, family->bulk.count, subject_bit(SUBJECT_VERDICT), NULL, &reason);
        family->values_failure = status == DLCE_UNDECIDED ? reason : family->values_failure;
        family->lacks_joins = family->lacks_joins || (joins && status == DLCE_UNDECIDED);
    }
    if (status != DLCE_OK)
        fputs(status == DLCE_BAD_INPUT ? "\"pole\"" : "null", family->generic.out);
}

/* A root is written after the gap above it has been tried, since it matters only if both are free of ghosts.
 */
void write_interval_values(family_draft_t *family, const cuts_t *cuts, const bool *spectral) {
    FILE *out = family->generic.out;
    fputs(",\n \"values\": [", out);
    bool was_free = write_sample(family, cuts, 0);
    for (slong k = 0; k < cuts->count; k++) {
        char *text;
        size_t size;
        family->generic.out = memory_open(&text, &size);
        bool is_free = write_sample(family, cuts, k + 1);
        if (!memory_close(family->generic.out))
            meter_store(&family->pool.meter, INFINITY);
        fputs(",\n", family->generic.out = out);
        write_root(family, cuts, k, spectral + k, (bool[]){was_free, is_free});
        fprintf(out, ",\n%s", text);
        free(text);
        was_free = is_free;
    }
    fputc(']', out);
}

bool has_intervals(const dlce_result *result) {
    return has_one_parameter(result) && result->repetition->family;
}

/* A part of `intervals`. */
static dlce_status part_status(const draft_t *draft, const dlce_error *failure, dlce_error *error) {
    if (!(draft->written & subject_bit(SUBJECT_INTERVALS)))
        return fail(error, DLCE_UNDECIDED, "it needs the intervals of stability");
    return failure->message[0] ? fail(error, DLCE_UNDECIDED, "%s", failure->message) : DLCE_OK;
}

dlce_status certificate_single_values(draft_t *draft, dlce_error *error) {
    return part_status(draft, &draft->family->values_failure, error);
}

bool has_ghost_intervals(const dlce_result *result) {
    return has_intervals(result) && ghosts_are_known(result->ghosts) &&
           (ghosts_occur(result->ghosts) || result->ghosts->is_claimed);
}

dlce_status certificate_ghost_intervals(draft_t *draft, dlce_error *error) {
    return part_status(draft, &draft->family->ghosts_failure, error);
}
