#include "read/statements/statements.h"

#include <string.h>

#include "read/names/symbols.h"
#include "read/statements/parts.h"
#include "text/text.h"

static bool read_name(reader_t *reader) {
    scanner_t *scanner = &reader->scanner;
    if (!reader_once(reader, &reader->name_at, "the name"))
        return false;
    scanner->at = after_blanks(scanner->at);
    if (scan_take(scanner, "="))
        scanner->at = after_blanks(scanner->at);
    const char *start = scanner->at, *end = start + strcspn(start, "#\n");
    char *quoted = NULL;
    if (*start == '"') {
        if (!scan_quoted(scanner, &quoted, "a name"))
            return false;
        flint_free(quoted);
        start++;
        end = scanner->at - 1;
    } else {
        while (end > start && is_blank(end[-1]))
            end--;
        scanner->at = end;
    }
    if (end == start)
        return scan_fail(scanner, start, "the name is missing");
    flint_free(reader->input->name);
    reader->input->name = printable_copy(start, (size_t)(end - start));
    return true;
}

enum {
    TELLING = 1,  /* it marks a case file; other keywords could as well head a table, or name a lone matrix */
    DEFINING = 2, /* it does so when "NAME =" follows */
    OUTSIDE_LOOPS = 4
};

typedef struct {
    const char *word;
    statement_reader *read;
    unsigned traits;
} keyword_t;

static const keyword_t keywords[] = {
    {"action", read_action, 0},
    {"end", read_end, 0},
    {"for", read_for, DEFINING},
    {"let", read_let, DEFINING},
    {"variables", read_variables, OUTSIDE_LOOPS},
    {"parameter", read_parameter, OUTSIDE_LOOPS},
    {"tex", read_tex, OUTSIDE_LOOPS},
    {"sites", read_sites, OUTSIDE_LOOPS},
    {"background", read_background, 0},
    {"step", read_step, TELLING},
    {"map", read_map, 0},
    {"L", read_L, 0},
    {"R", read_R, 0},
    {"Rbar", read_Rbar, 0},
    {"slice", read_slice, TELLING | OUTSIDE_LOOPS},
    {"vertices", read_vertices, TELLING | OUTSIDE_LOOPS},
    {"timelike", read_timelike, TELLING | OUTSIDE_LOOPS},
    {"edge", read_edge, OUTSIDE_LOOPS},
    {"strip", read_strip, TELLING},
    {"cdt", read_cdt, TELLING},
    {"K", read_K, 0},
    {"sizes", read_sizes, TELLING},
    {"signature", read_signature, OUTSIDE_LOOPS},
    {"point", read_point, 0},
    {"simplex", read_simplex, TELLING},
    {"weight", read_weight, 0},
    {"mass", read_mass, 0},
    {"claim", read_claim, TELLING},
    {"state", read_state, 0},
    {"name", read_name, OUTSIDE_LOOPS},
    {"boundary", read_boundary, 0},
    {"effective", read_effective, 0},
    {"stability", read_stability, OUTSIDE_LOOPS},
    {"periodic", read_periodic, OUTSIDE_LOOPS},
};

static const keyword_t *find_keyword(const char *at) {
    for (slong k = 0; is_letter(*at) && k < COUNT_OF(keywords); k++)
        if (is_word(at, keywords[k].word))
            return keywords + k;
    return NULL;
}

enum { LONGEST_KEYWORD = 12 };

/* The keyword that the word at `at` is a slip for; else NULL. */
static const char *suggestion(const char *at) {
    size_t length = word_length(at), best = length > 4 ? 3 : 2;
    const char *nearest = NULL;
    for (slong k = 0; length > 1 && length <= LONGEST_KEYWORD && k < COUNT_OF(keywords); k++) {
        size_t distance = text_edit_distance(at, length, keywords[k].word);
        if (distance < best) {
            best = distance;
            nearest = keywords[k].word;
        }
    }
    return nearest;
}

static bool refuse_statement(scanner_t *scanner) {
    const char *at = scanner->at;
    if (!suggestion(at) && name_length(at) > 0 && *after_blanks(at + name_length(at)) == '=')
        return scan_fail(scanner, at,
                         "expected a keyword such as L, R or Rbar; for a constant, write: let %.*s = ...",
                         name_length(at), at);
    if (suggestion(at))
        return scan_fail(scanner, at, "unknown keyword \"%.*s\"; did you mean \"%s\"?", (int)word_length(at),
                         at, suggestion(at));
    return scan_expected(scanner, "a keyword such as step, L, R, Rbar, action, slice, strip, state or claim");
}

static bool read_statements(reader_t *reader) {
    scanner_t *scanner = &reader->scanner;
    for (scan_skip_lines(scanner); *scanner->at; scan_skip_lines(scanner)) {
        const keyword_t *keyword = find_keyword(scanner->at);
        if (!keyword)
            return refuse_statement(scanner);
        reader->statement = scanner->at;
        if (reader->loop_count > 0 && keyword->traits & OUTSIDE_LOOPS)
            return scan_fail(scanner, scanner->at, "\"%s\" cannot stand in a loop", keyword->word);
        scanner->at += strlen(keyword->word);
        if (!keyword->read(reader))
            return false;
        scan_skip(scanner);
        if (keyword->read != read_step && !scan_take(scanner, ";") && !scan_line_end(scanner))
            return false;
        scan_take(scanner, ";");
    }
    return finish_loops(reader);
}

/* `rest` follows the keyword on its line. A table may have "Step 1" for a title, and "slice,x" for a header.
 */
static bool marks_a_case(const keyword_t *keyword, const char *rest, bool on_first_line) {
    if (keyword->read == read_step)
        return rest[strcspn(rest, "=\n")] == '=' || is_line_end(*rest) || is_word(rest, "repeat");
    if (keyword->read == read_action)
        return !is_line_end(rest[strcspn(rest, "'^\n")]);
    if (keyword->traits & DEFINING)
        return name_length(rest) > 0 && *after_blanks(rest + name_length(rest)) == '=';
    if (keyword->traits & TELLING)
        return *rest != ',' && *rest != ';';
    return *rest == '=' && !on_first_line;
}

/* A matrix file has numbers, and at most one "NAME =" before them. */
bool is_case_text(const source_t *text) {
    bool first = true, numbers = false;
    for (const char *line = text->data; *line; line = next_line(line)) {
        const char *at = after_blanks(line), *after = after_blanks(at + word_length(at));
        if (is_line_end(*at) || *at == '#' || *at == '%')
            continue;
        const keyword_t *keyword = find_keyword(at);
        if (keyword && marks_a_case(keyword, after, first))
            return true;
        numbers = numbers || !(keyword || (suggestion(at) && *after != '(')) || *after == '=';
        first = false;
    }
    return !numbers;
}

static bool finish(reader_t *reader) {
    if (reader->form == FORM_NONE)
        return scan_fail(&reader->scanner, reader->scanner.at,
                         "there is no step, lattice or matrix in this file");
    if (reader->input->has_background && reader->form != FORM_STEPS)
        return scan_fail(&reader->scanner, reader->form_at,
                         "a background belongs to an action, and this case has none");
    if (reader->field_at && (reader->form == FORM_STEPS || reader->form == FORM_K))
        return scan_fail(&reader->scanner, reader->field_at,
                         "weights and a mass belong to a lattice, but this case gives its matrices");
    if (reader->field_at && reader->form == FORM_SIMPLICES)
        return scan_fail(&reader->scanner, reader->field_at,
                         "weights and a mass belong to a scalar field, but simplices carry Regge's action");
    return finish_ranges(reader) &&
           (reader->form == FORM_STEPS       ? finish_steps(reader)
            : reader->form == FORM_SIMPLICES ? finish_simplices(reader)
                                             : finish_lattice(reader)) &&
           finish_variables(reader) && assembly_finish(&reader->assembly) && finish_sites(reader) &&
           finish_questions(reader);
}

dlce_status case_read_text(dlce_case *input, const source_t *text, unsigned flags, overrides_t *overrides,
                           dlce_error *error) {
    reader_t reader = {.input = input, .flags = flags, .overrides = overrides};
    scanner_init(&reader.scanner, text, error);
    symbols_init(&reader.symbols, &reader.scanner);
    input->has_background = reader.symbols.names.expands = has_background(text->data);
    graph_init(&reader.graph);
    reader.assembly = (assembly_t){.scanner = &reader.scanner, .input = input};
    bool read = read_statements(&reader);
    open_files_clear(&reader.open_files);
    if (read)
        finish(&reader);
    clear_steps(&reader);
    clear_background(&reader);
    clear_names(&reader);
    symbols_clear(&reader.symbols);
    clear_named_graph(&reader.named);
    graph_clear(&reader.graph);
    clear_simplices(&reader);
    number_matrix_clear(&reader.K);
    assembly_clear(&reader.assembly);
    clear_questions(&reader);
    flint_free(reader.sizes);
    return reader.scanner.status;
}
