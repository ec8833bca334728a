/* Lattices given whole (strip, cdt, K with sizes), the weights of any lattice, and its steps. */

#include <string.h>

#include "read/lattice/cdt.h"
#include "read/lattice/graph.h"
#include "read/statements/parts.h"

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
           reader_equals(reader) && reader_symmetric_matrix(reader, &reader->K, "K");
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
        if (!reader_count(reader, size, "the size of a slice") || !reader_add_steps(reader, count++ > 0))
            return false;
        if (*size == 0)
            return scan_fail(scanner, at, "a slice needs at least one variable");
        if (*size > LIMIT_Q)
            return scan_limit(scanner, at, "this slice is larger than the limit of %d", LIMIT_Q);
        scan_take(scanner, ",");
    } while (count < 2 || reader_starts_count(reader));
    return true;
}

static const char *const coupling_names[COUPLING_COUNT] = {"this weight", "this weight", "the mass"};

/* Given once, a coupling holds for the whole lattice. Given again, it changes for the steps below. */
static bool use_coupling(reader_t *reader, coupling_t which, const number_t *value) {
    coupling_uses_t *uses = reader->couplings + which;
    reader->field_at = reader->statement;
    if (uses->count++ == 0) {
        uses->first_at = reader->statement;
        uses->first_step = reader->step_count;
        graph_set_coupling(&reader->graph, which, value);
    } else if (uses->last_step == reader->step_count) {
        return reader_once(reader, &uses->last_at, coupling_names[which]);
    } else {
        graph_change_coupling(&reader->graph, which, value);
    }
    uses->last_at = reader->statement;
    uses->last_step = reader->step_count;
    return true;
}

static bool check_couplings(reader_t *reader) {
    for (int which = 0; which < COUPLING_COUNT; which++) {
        const coupling_uses_t *uses = reader->couplings + which;
        if (uses->count > 1 && (uses->first_step > 0 || uses->last_step == reader->step_count))
            return scan_fail(&reader->scanner, uses->first_step > 0 ? uses->first_at : uses->last_at,
                             "%s is given twice or more, so each value holds for the steps below it; but %s",
                             coupling_names[which],
                             uses->first_step > 0 ? "the steps above this line have none"
                                                  : "there is no step below this one");
    }
    return true;
}

bool read_weight(reader_t *reader) {
    scanner_t *scanner = &reader->scanner;
    scan_skip(scanner);
    coupling_t kind = scan_take_word(scanner, "timelike") ? TIMELIKE : SPACELIKE;
    if (kind == SPACELIKE && !scan_take_word(scanner, "spacelike"))
        return scan_expected(scanner, "\"spacelike\" or \"timelike\"");
    number_t weight;
    number_init(&weight, 0);
    bool done = reader_equals(reader) && reader_number(reader, &weight, "the weight") &&
                use_coupling(reader, kind, &weight);
    number_clear(&weight);
    return done;
}

bool read_mass(reader_t *reader) {
    scanner_t *scanner = &reader->scanner;
    scan_skip(scanner);
    bool squared = scan_take(scanner, "^2") || scan_take(scanner, "**2") || scan_take(scanner, "²");
    number_t mass;
    number_init(&mass, 0);
    bool done = reader_equals(reader) && reader_number(reader, &mass, "the mass") &&
                (squared || number_apply(scanner, reader->statement, &mass, '*', &mass)) &&
                use_coupling(reader, MASS_SQUARED, &mass);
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
    slong total = 0, order = reader->K.rational.rows;
    for (slong n = 0; n <= reader->step_count; n++)
        total += reader->sizes[n];
    if (total != order)
        return scan_fail(scanner, reader->sizes_at, "the sizes add up to %ld, but K is %ld x %ld", total,
                         order, order);
    return graph_from_dynamical_matrix(scanner, reader->K_at, &reader->graph, &reader->K, reader->sizes,
                                       reader->step_count + 1);
}

bool finish_lattice(reader_t *reader) {
    const graph_t *graph = &reader->graph;
    if ((reader->form == FORM_SLICES && !finish_named_graph(reader)) ||
        (reader->form == FORM_K && !finish_K(reader)) || !check_couplings(reader))
        return false;
    reader->sizes = flint_realloc(reader->sizes, (size_t)(reader->step_count + 1) * sizeof(slong));
    for (slong n = 0, slice = 0; n < graph->count; n++)
        for (slong k = 0; k < graph->slices[n].repeat; k++)
            reader->sizes[slice++] = graph->slices[n].size;
    if (!graph_to_steps(&reader->assembly, reader->form_at, graph))
        return false;
    if (reader->form != FORM_K)
        reader->input->lattice = graph_to_lattice(graph);
    return true;
}
