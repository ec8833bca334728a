/* Lattices given whole (strip, cdt, K with sizes), the weights of any lattice, and its steps. */
#include <string.h>

#include "read/case/cdt.h"
#include "read/scan/expression.h"
#include "read/case/reader.h"

bool read_strip(reader_t *reader) {
    scanner_t *scanner = &reader->scanner;
    if (!reader_use_form(reader, FORM_STRIPS))
        return false;
    const char *word = scanner->at = after_blanks(scanner->at);
    slong length = (slong)strspn(word, "UDud"), repeat;
    scanner->at += length;
    if (length == 0 || is_letter(*scanner->at) || is_digit(*scanner->at))
        return scan_expected(scanner, "U or D");
    dlce_error error;
    return reader_repeat(reader, &repeat) && reader_add_steps(reader, repeat) &&
           scan_adopt(scanner, word, graph_add_strip(&reader->graph, word, length, repeat, &error), &error);
}

bool read_cdt(reader_t *reader) {
    scanner_t *scanner = &reader->scanner;
    const char *path = NULL;
    if (!reader_use_form(reader, FORM_CDT) || !reader_once(reader, &reader->cdt_at, "the geometry"))
        return false;
    scan_skip(scanner);
    if (!scan_take_word(scanner, "file"))
        return scan_expected(scanner, "file \"PATH\"");
    if (!reader_path(reader, &path))
        return false;
    source_t text;
    dlce_error error;
    dlce_status status = source_read_text(&text, path, &error);
    if (status == DLCE_OK)
        status = cdt_read(&reader->graph, &text, &error);
    source_clear(&text);
    return scan_adopt(scanner, reader->statement, status, &error) &&
           reader_add_steps(reader, reader->graph.count - 1);
}

bool read_K(reader_t *reader) {
    return reader_use_form(reader, FORM_K) && reader_once(reader, &reader->K_at, "K") &&
           reader_equals(reader) && reader_matrix(reader, reader->K, "K", true);
}

bool read_sizes(reader_t *reader) {
    scanner_t *scanner = &reader->scanner;
    if (!reader_use_form(reader, FORM_K) || !reader_once(reader, &reader->sizes_at, "\"sizes\""))
        return false;
    slong count = 0;
    do {
        const char *at = after_blanks(scanner->at);
        reader->sizes = grow(reader->sizes, count, sizeof(slong));
        slong *size = reader->sizes + count;
        if (!scan_count(scanner, size, "the size of a slice") || !reader_add_steps(reader, count++ > 0))
            return false;
        if (*size == 0)
            return scan_fail(scanner, at, "a slice needs at least one variable");
        if (*size > LIMIT_Q)
            return scan_limit(scanner, at, "this slice is larger than the limit of %d", LIMIT_Q);
        scan_take(scanner, ",");
    } while (count < 2 || is_digit(*after_blanks(scanner->at)));
    return true;
}

bool read_weight(reader_t *reader) {
    scanner_t *scanner = &reader->scanner;
    scan_skip(scanner);
    bool timelike = scan_take_word(scanner, "timelike");
    if (!timelike && !scan_take_word(scanner, "spacelike"))
        return scan_expected(scanner, "\"spacelike\" or \"timelike\"");
    reader->field_at = reader->statement;
    return reader_once(reader, reader->weight_at + timelike, "this weight") && reader_equals(reader) &&
           reader_number(reader, timelike ? reader->graph.timelike : reader->graph.spacelike, "the weight");
}

/* Only the square enters the action, so the mass itself may be a square root. */
bool read_mass(reader_t *reader) {
    scanner_t *scanner = &reader->scanner;
    reader->field_at = reader->statement;
    if (!reader_once(reader, &reader->mass_at, "the mass") || !reader_equals(reader))
        return false;
    const char *at = scanner->at = after_blanks(scanner->at);
    number_t mass;
    number_init(&mass, 0);
    bool done = expression_read_sum(scanner, WITHIN_LINE, &mass);
    if (done && !mass.irrational)
        done = reader_prepare_number(reader, mass.rational, "the mass");
    done = done && number_apply(scanner, at, &mass, '*', &mass) &&
           (!mass.irrational || scan_fail(scanner, at, "the square of the mass must be rational"));
    fmpq_swap(reader->graph.mass_squared, mass.rational);
    number_clear(&mass);
    return done;
}

static bool finish_K(reader_t *reader) {
    scanner_t *scanner = &reader->scanner;
    if (!reader->K_at)
        return scan_fail(scanner, reader->sizes_at, "these sizes need a matrix: K = ...");
    if (!reader->sizes_at)
        return scan_fail(scanner, reader->K_at,
                         "K needs the size of each slice, in a line such as: sizes 3 3 3");
    slong total = 0, order = fmpq_mat_nrows(reader->K);
    for (slong n = 0; n <= reader->step_count; n++)
        total += reader->sizes[n];
    if (total != order)
        return scan_fail(scanner, reader->sizes_at, "the sizes add up to %ld, but K is %ld x %ld", total,
                         order, order);
    dlce_error error;
    dlce_status status =
        graph_from_dynamical_matrix(&reader->graph, reader->K, reader->sizes, reader->step_count + 1, &error);
    return scan_adopt(scanner, reader->K_at, status, &error);
}

dlce_status case_set_graph(dlce_case *input, const graph_t *graph, bool drawn, dlce_error *error) {
    dlce_status status = check_padded_size(graph_width(graph), graph->count - 1, error);
    if (status == DLCE_OK)
        status = graph_to_system(&input->system, graph, error);
    if (status == DLCE_OK && drawn)
        input->lattice = graph_to_lattice(graph);
    return status;
}

bool finish_lattice(reader_t *reader) {
    const graph_t *graph = &reader->graph;
    if ((reader->form == FORM_SLICES && !finish_named_graph(reader)) ||
        (reader->form == FORM_K && !finish_K(reader)))
        return false;
    reader->sizes = flint_realloc(reader->sizes, (size_t)(reader->step_count + 1) * sizeof(slong));
    for (slong n = 0, slice = 0; n < graph->count; n++)
        for (slong k = 0; k < graph->slices[n].repeat; k++)
            reader->sizes[slice++] = graph->slices[n].size;
    dlce_error error;
    dlce_status status = case_set_graph(reader->input, graph, reader->form != FORM_K, &error);
    return scan_adopt(&reader->scanner, reader->form_at, status, &error);
}
