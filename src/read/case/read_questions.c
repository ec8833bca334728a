/* What a case asks about its steps: states, boundary values, an effective action, and claims. */
#include "read/scan/limits.h"
#include "read/case/reader.h"

/* Keeps the place of the present statement for finish_questions, and gives its line. */
static slong remember(reader_t *reader, const char ***places, slong count) {
    *places = grow(*places, count, sizeof(char *));
    (*places)[count] = reader->statement;
    scan_locate(&reader->scanner, reader->statement);
    return reader->scanner.line;
}

bool read_state(reader_t *reader) {
    dlce_case *input = reader->input;
    input->states = grow(input->states, input->state_count, sizeof(state_t));
    state_t *state = input->states + input->state_count;
    state->line = remember(reader, &reader->state_at, input->state_count++);
    fmpq_mat_init(state->y, 0, 0);
    return scan_count(&reader->scanner, &state->slice, "the number of a slice") && reader_equals(reader) &&
           reader_vector(reader, state->y, "the state");
}

bool read_boundary(reader_t *reader) {
    dlce_case *input = reader->input;
    input->boundaries = grow(input->boundaries, input->boundary_count, sizeof(boundary_t));
    boundary_t *boundary = input->boundaries + input->boundary_count;
    boundary->line = remember(reader, &reader->boundary_at, input->boundary_count++);
    fmpq_mat_init(boundary->first, 0, 0);
    fmpq_mat_init(boundary->last, 0, 0);
    if (!reader_vector(reader, boundary->first, "x on the first slice"))
        return false;
    scan_skip(&reader->scanner);
    scan_take(&reader->scanner, ",");
    return reader_vector(reader, boundary->last, "x on the last slice");
}

bool read_effective(reader_t *reader) {
    dlce_case *input = reader->input;
    return reader_once(reader, &reader->effective_at, "\"effective\"") &&
           scan_count(&reader->scanner, &input->effective_from, "the number of the first slice") &&
           scan_count(&reader->scanner, &input->effective_to, "the number of the last slice");
}

/* The factor in front of a rounded matrix is exact, and scales the last digit with the entry. */
static bool set_last_place(scanner_t *scanner, fmpq_t out, const value_t *value, const number_t *entry) {
    if (value->from_file)
        return scan_fail(scanner, value->at, "a rounded claim needs its digits written out, not a file");
    if (value->factor.irrational)
        return scan_fail(scanner, value->at, "the factor of a rounded claim must be rational");
    if (entry->place == NO_PLACE)
        return scan_fail(scanner, value->at,
                         "each entry of a rounded claim must be a plain decimal such as 0.577 or 1.2e-3, "
                         "which has a last digit");
    fmpq_abs(out, value->factor.rational);
    times_power_of_ten(out, entry->place);
    return scan_spend_on(scanner, value->at, out);
}

static bool take_claimed_entries(scanner_t *scanner, claim_t *claim, value_t *value, bool rounded) {
    slong count = value->rows * value->cols;
    if (count > LIMIT_CLAIM_ENTRIES)
        return scan_limit(scanner, value->at, "a claim of %ld x %ld is past the limit of %d entries",
                          value->rows, value->cols, LIMIT_CLAIM_ENTRIES);
    claim->rows = value->rows;
    claim->cols = value->cols;
    claim->entries = allocate(count, sizeof(qqbar_struct));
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
               (!rounded || set_last_place(scanner, claim->last_place + k, value, &entry));
        number_get_qqbar(claim->entries + k, &entry);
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
                       .line = scanner->line,
                       .column = scanner->column};
    scanner->at = after_blanks(scanner->at + length);
    if ((is_digit(*scanner->at) && !scan_count(scanner, &claim->index, "an index")) || !reader_equals(reader))
        return false;
    value_t value;
    bool done =
        reader_value(reader, &value, claim->key) && take_claimed_entries(scanner, claim, &value, rounded);
    value_clear(&value);
    return done;
}

/* A vector of `parts` equal parts, each as long as the slice or as q, becomes one whose parts have length q.
 */
static bool pad_vector(reader_t *reader, const char *at, fmpq_mat_t vector, slong slice, slong parts) {
    slong q = reader->input->system.q, size = reader->sizes[slice], length = fmpq_mat_nrows(vector);
    if (length == parts * q)
        return true;
    if (length != parts * size) {
        char shorter[64] = "";
        if (size < q)
            snprintf(shorter, sizeof shorter, ", or %ld without the padding", parts * size);
        return scan_fail(&reader->scanner, at, "%s on slice %ld needs %ld entries%s, but %ld are given",
                         parts == 2 ? "a state (x, p)" : "x", slice, parts * q, shorter, length);
    }
    fmpq_mat_t padded;
    fmpq_mat_init(padded, parts * q, 1);
    for (slong k = 0; k < length; k++)
        fmpq_swap(fmpq_mat_entry(padded, k / size * q + k % size, 0), fmpq_mat_entry(vector, k, 0));
    fmpq_mat_swap(padded, vector);
    fmpq_mat_clear(padded);
    return true;
}

static bool check_slice(reader_t *reader, const char *at, slong slice) {
    slong t = reader->input->system.t;
    return slice <= t ||
           scan_fail(&reader->scanner, at, "there is no slice %ld; the slices are 0 to %ld", slice, t);
}

bool finish_questions(reader_t *reader) {
    dlce_case *input = reader->input;
    for (slong k = 0; k < input->state_count; k++) {
        state_t *state = input->states + k;
        if (!check_slice(reader, reader->state_at[k], state->slice) ||
            !pad_vector(reader, reader->state_at[k], state->y, state->slice, 2))
            return false;
    }
    for (slong k = 0; k < input->boundary_count; k++)
        if (!pad_vector(reader, reader->boundary_at[k], input->boundaries[k].first, 0, 1) ||
            !pad_vector(reader, reader->boundary_at[k], input->boundaries[k].last, input->system.t, 1))
            return false;
    if (reader->effective_at && input->effective_from >= input->effective_to)
        return scan_fail(&reader->scanner, reader->effective_at, "the first slice must come before the last");
    return !reader->effective_at || check_slice(reader, reader->effective_at, input->effective_to);
}
