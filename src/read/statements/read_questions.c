/* What a case asks about its steps: states, boundary values, an effective action, and claims. */

#include "read/scan/limits.h"
#include "read/statements/parts.h"

#include <string.h>

typedef enum { VECTOR_STATE, VECTOR_FIRST, VECTOR_LAST } vector_role_t;

struct given_vector {
    const char *at;
    vector_role_t role;
    slong index;             /* among the states, or among the boundary value problems */
    number_matrix_t entries; /* one row or one column */
};

static bool check_question_count(reader_t *reader) {
    return reader->vector_count + reader->input->claim_count <= LIMIT_QUESTIONS ||
           scan_limit(&reader->scanner, reader->statement,
                      "there are more claims, states and boundary values than the limit of %d",
                      LIMIT_QUESTIONS);
}

static bool read_vector(reader_t *reader, vector_role_t role, slong index) {
    static const char *const names[] = {"the state", "x on the first slice", "x on the last slice"};
    const char *at = after_blanks(reader->scanner.at);
    reader->vectors = grow(reader->vectors, reader->vector_count, sizeof *reader->vectors);
    struct given_vector *vector = reader->vectors + reader->vector_count++;
    *vector = (struct given_vector){.at = reader->statement, .role = role, .index = index};
    const qsparse_t *shape = &vector->entries.rational;
    bool done = check_question_count(reader) && reader_matrix(reader, &vector->entries, names[role]);
    assembly_include(&reader->assembly, at, &vector->entries);
    return done && (shape->rows == 1 || shape->cols == 1 ||
                    scan_fail(&reader->scanner, at, "%s must be one row or one column, but it is %ld x %ld",
                              names[role], shape->rows, shape->cols));
}

bool read_state(reader_t *reader) {
    dlce_case *input = reader->input;
    input->states = grow(input->states, input->state_count, sizeof(state_t));
    state_t *state = input->states + input->state_count++;
    state->line = reader_line(reader);
    fmpq_mat_init(state->y, 0, 0);
    return reader_count(reader, &state->slice, "the number of a slice") && reader_equals(reader) &&
           read_vector(reader, VECTOR_STATE, input->state_count - 1);
}

bool read_boundary(reader_t *reader) {
    dlce_case *input = reader->input;
    input->boundaries = grow(input->boundaries, input->boundary_count, sizeof(boundary_t));
    boundary_t *boundary = input->boundaries + input->boundary_count++;
    boundary->line = reader_line(reader);
    fmpq_mat_init(boundary->first, 0, 0);
    fmpq_mat_init(boundary->last, 0, 0);
    if (!read_vector(reader, VECTOR_FIRST, input->boundary_count - 1))
        return false;
    scan_skip(&reader->scanner);
    scan_take(&reader->scanner, ",");
    return read_vector(reader, VECTOR_LAST, input->boundary_count - 1);
}

bool read_effective(reader_t *reader) {
    dlce_case *input = reader->input;
    return reader_once(reader, &reader->effective_at, "\"effective\"") &&
           reader_count(reader, &input->effective_from, "the number of the first slice") &&
           reader_count(reader, &input->effective_to, "the number of the last slice");
}

bool read_stability(reader_t *reader) {
    reader->input->asks_stability = true;
    return reader_once(reader, &reader->stability_at, "\"stability\"");
}

bool read_periodic(reader_t *reader) {
    reader->input->asks_periodic = true;
    return reader_once(reader, &reader->periodic_at, "\"periodic\"");
}

/* The factor in front of a rounded matrix is exact, and scales the last digit with the entry. */
static bool set_last_place(scanner_t *scanner, fmpq_t out, const value_t *value, const number_t *entry) {
    if (value->from_file)
        return scan_fail(scanner, value->at, "a rounded claim needs its digits written out, not a file");
    if (!number_is_rational(&value->factor))
        return scan_fail(scanner, value->at, "the factor of a rounded claim must be rational");
    if (entry->place == NO_PLACE)
        return scan_fail(scanner, value->at,
                         "each entry of a rounded claim must be a plain decimal such as 0.577 or 1.2e-3, "
                         "which has a last digit");
    fmpq_abs(out, value->factor.rational);
    times_power_of_ten(out, entry->place);
    return scan_spend_on(scanner, value->at, out);
}

static bool keep_entry(scanner_t *scanner, const char *at, claim_t *claim, slong k, const number_t *entry) {
    if (scalar_symbols(&entry->value)) {
        claim->functions = claim->functions ? claim->functions : scalar_vec_init(claim->rows * claim->cols);
        scalar_set(claim->functions + k, &entry->value);
        return number_refuse_pi(scanner, at, entry);
    }
    if (!number_is_rational(entry))
        scalar_init_surd(claim->surds + k, &entry->value);
    return number_get_qqbar(scanner, at, claim->entries + k, entry);
}

static bool take_claimed_entries(scanner_t *scanner, claim_t *claim, value_t *value, bool rounded) {
    slong count = value->rows * value->cols;
    if (count > LIMIT_CLAIM_ENTRIES)
        return scan_limit(scanner, value->at, "a claim of %ld x %ld is past the limit of %d entries",
                          value->rows, value->cols, LIMIT_CLAIM_ENTRIES);
    claim->rows = value->rows;
    claim->cols = value->cols;
    claim->entries = allocate(count, sizeof(qqbar_struct));
    claim->surds = allocate(count, sizeof(surd_t));
    claim->last_place = rounded ? allocate(count, sizeof(fmpq)) : NULL;
    for (slong k = 0; k < count; k++) {
        qqbar_init(claim->entries + k);
        if (rounded)
            fmpq_init(claim->last_place + k);
    }
    bool done = true;
    for (slong k = 0; done && k < count; k++) {
        number_t entry;
        number_init(&entry, 0);
        done = value_take_entry(scanner, &entry, value, k / value->cols, k % value->cols) &&
               (!rounded || entry.place == INFINITE_PLACE ||
                set_last_place(scanner, claim->last_place + k, value, &entry));
        if (entry.place == INFINITE_PLACE) {
            claim->infinite = claim->infinite ? claim->infinite : allocate(count, sizeof(bool));
            claim->infinite[k] = true;
        }
        done = done && keep_entry(scanner, value->at, claim, k, &entry);
        number_clear(&entry);
    }
    return done;
}

bool read_claim(reader_t *reader) {
    scanner_t *scanner = &reader->scanner;
    dlce_case *input = reader->input;
    scan_skip(scanner);
    bool rounded = scan_take_word(scanner, "rounded");
    scan_skip(scanner);
    size_t length = word_length(scanner->at);
    if (length == 0)
        return scan_expected(scanner, "the name of a result, such as rank");
    input->claims = grow(input->claims, input->claim_count, sizeof(claim_t));
    claim_t *claim = input->claims + input->claim_count++;
    scan_locate(scanner, scanner->at);
    *claim = (claim_t){.key = string_printf("%.*s", (int)length, scanner->at),
                       .index = -1,
                       .step = reader->step_count - 1,
                       .state = input->state_count - 1,
                       .boundary = input->boundary_count - 1,
                       .line = scanner->line,
                       .column = scanner->column};
    scanner->at = after_blanks(scanner->at + length);
    if ((reader_starts_count(reader) && !reader_count(reader, &claim->index, "an index")) ||
        !reader_equals(reader))
        return false;
    if (is_word(claim->key, "dispersion"))
        return (!rounded ||
                scan_fail(scanner, reader->statement, "a dispersion relation can only be claimed exactly")) &&
               read_dispersion(reader, claim) && check_question_count(reader);
    if (starts_condition(scanner->at))
        return (!rounded ||
                scan_fail(scanner, reader->statement, "a condition can only be claimed exactly")) &&
               read_condition(scanner, claim) && check_question_count(reader);
    value_t value;
    scanner->takes_infinity = true;
    bool done =
        reader_value(reader, &value, claim->key) && take_claimed_entries(scanner, claim, &value, rounded);
    scanner->takes_infinity = false;
    value_clear(&value);
    return done && check_question_count(reader);
}

static bool check_slice(reader_t *reader, const char *at, slong slice) {
    slong t = reader->input->system.t;
    return slice <= t ||
           scan_fail(&reader->scanner, at, "there is no slice %ld; the slices are 0 to %ld", slice, t);
}

typedef struct {
    reader_t *reader;
    fmpq_mat_struct *padded;
    slong part_length; /* as given */
} padding_vector_t;

/* Every entry of a state or a boundary value enters the case here. */
static bool place_entry(void *context, slong row, slong col, const number_t *value) {
    const padding_vector_t *vector = context;
    slong k = row + col, q = vector->reader->input->system.q;
    if (vector->reader->input->system.parameter_count > 0) /* then no state is evolved */
        return true;
    surd_t entry;
    scalar_init_surd(&entry, &value->value);
    surd_mat_set_entry(vector->padded, vector->reader->input->system.field,
                       k / vector->part_length * q + k % vector->part_length, 0, &entry);
    surd_clear(&entry);
    return true;
}

/* A vector of `parts` equal parts, each as long as the slice or as q, becomes a column whose parts have
 * length q. */
static bool pad_vector(reader_t *reader, fmpq_mat_t out, const struct given_vector *given, slong slice,
                       slong parts) {
    if (!check_slice(reader, given->at, slice))
        return false;
    slong q = reader->input->system.q, size = reader->sizes[slice];
    slong length = given->entries.rational.rows * given->entries.rational.cols;
    if (length != parts * q && length != parts * size) {
        char shorter[64] = "";
        if (size < q)
            snprintf(shorter, sizeof shorter, ", or %ld without the padding", parts * size);
        return scan_fail(&reader->scanner, given->at,
                         "%s on slice %ld needs %ld entries%s, but %ld are given",
                         parts == 2 ? "a state (x, p)" : "x", slice, parts * q, shorter, length);
    }
    fmpq_mat_clear(out);
    surd_mat_init(out, reader->input->system.field, parts * q, 1);
    return number_matrix_visit(&given->entries, place_entry,
                               &(padding_vector_t){reader, out, length / parts});
}

static bool finish_vector(reader_t *reader, const struct given_vector *given) {
    dlce_case *input = reader->input;
    if (given->role == VECTOR_STATE)
        return pad_vector(reader, input->states[given->index].y, given, input->states[given->index].slice, 2);
    boundary_t *boundary = input->boundaries + given->index;
    return given->role == VECTOR_FIRST ? pad_vector(reader, boundary->first, given, 0, 1)
                                       : pad_vector(reader, boundary->last, given, input->system.t, 1);
}

/* Every condition counts: with two parameters it is proved only up to some curves, and --set could lie on
 * one. */
static bool is_about_all_values(const claim_t *claim, const dlce_case *input) {
    bool has_rows = is_word(claim->key, "stable") ||
                    ((is_word(claim->key, "spectrally_stable") || is_word(claim->key, "ghost_free")) &&
                     claim->rows * claim->cols != 1);
    return claim->condition || strncmp(claim->key, "special", strlen("special")) == 0 ||
           (has_rows && input->system.parameter_count == 0);
}

/* One file serves for all values of its parameter, and with --set for one. */
static void drop_claims_on_all_values(dlce_case *input) {
    slong kept = 0;
    for (claim_t *claim = input->claims; claim && claim < input->claims + input->claim_count; claim++) {
        if (!is_about_all_values(claim, input)) {
            input->claims[kept++] = *claim;
            continue;
        }
        char *note = string_printf("line %ld: the claim %s is about all values of the parameter, so under "
                                   "--set it is not tested",
                                   claim->line, claim->key);
        case_add_note_with_prose(input, note, string_printf("%s", ""));
        input->untested = grow(input->untested, input->untested_count, sizeof(char *));
        input->untested[input->untested_count++] =
            string_printf("claim %s (line %ld)", claim->key, claim->line);
        claim_clear(claim);
    }
    input->claim_count = kept;
}

bool finish_questions(reader_t *reader) {
    dlce_case *input = reader->input;
    if (reader->parameter_was_set)
        drop_claims_on_all_values(input);
    for (slong k = 0; k < reader->vector_count; k++)
        if (!finish_vector(reader, reader->vectors + k))
            return false;
    if (reader->effective_at && input->effective_from >= input->effective_to)
        return scan_fail(&reader->scanner, reader->effective_at, "the first slice must come before the last");
    return !reader->effective_at || check_slice(reader, reader->effective_at, input->effective_to);
}

void clear_questions(reader_t *reader) {
    for (slong k = 0; k < reader->vector_count; k++)
        number_matrix_clear(&reader->vectors[k].entries);
    flint_free(reader->vectors);
}
