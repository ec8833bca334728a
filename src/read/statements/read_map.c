/* What follows `map =`: a matrix, or a product of them. */
#include "read/statements/parts.h"

#include "read/steps/map.h"

static bool put_entry(void *context, slong row, slong col, const number_t *value) {
    map_t *map = context;
    number_set(map->entries + row * 2 * map->q + col, value);
    return true;
}

/* `q` is that of the factors before it, or 0. */
static bool read_factor(reader_t *reader, map_t *out, slong q) {
    scanner_t *scanner = &reader->scanner;
    const char *at = after_blanks(scanner->at);
    number_matrix_t a = {0};
    bool done = reader_matrix(reader, &a, "the map");
    slong rows = a.rational.rows, cols = a.rational.cols;
    if (done && (rows != cols || rows % 2 || rows == 0))
        done = scan_fail(scanner, at,
                         "a map acts on y = (x, p), so it is square and of an even size, not %ld x %ld", rows,
                         cols);
    if (done && q > 0 && rows != 2 * q)
        done = scan_fail(scanner, at, "this factor is %ld x %ld, but the one before it is %ld x %ld", rows,
                         cols, 2 * q, 2 * q);
    if (done && rows > 2 * LIMIT_MAP_Q)
        done = scan_limit(scanner, at, "this map is past the limit of %d variables", LIMIT_MAP_Q);
    if (done) {
        map_init(out, rows / 2);
        number_matrix_visit(&a, put_entry, out);
    }
    number_matrix_clear(&a);
    return done;
}

static bool read_product(reader_t *reader, arithmetic_t *work, map_t *product) {
    scanner_t *scanner = &reader->scanner;
    bool done = read_factor(reader, product, 0);
    while (done && scan_take(scanner, "*")) {
        map_t factor = {0};
        if (read_factor(reader, &factor, product->q))
            map_multiply(work, product, &factor);
        map_clear(&factor);
        done = arithmetic_holds(work);
    }
    scan_skip(scanner); /* only a map that is read to its end can be refuted */
    return done && (*scanner->at == ';' || scan_line_end(scanner));
}

static bool require_symplectic(reader_t *reader, arithmetic_t *work, const map_t *map) {
    number_t value;
    number_init(&value, 0);
    slong place = map_find_defect(work, &value, map);
    if (place >= 0) {
        char *text = case_scalar_text(reader->input, &value.value);
        dlce_error error;
        fail(&error, DLCE_FALSE,
             "the map is not symplectic: row %ld, column %ld of MᵀJM − J must be 0, and is %s",
             place / (2 * map->q) + 1, place % (2 * map->q) + 1, text);
        scan_adopt(&reader->scanner, reader->statement, DLCE_FALSE, &error);
        flint_free(text);
    }
    number_clear(&value);
    return arithmetic_holds(work);
}

static void note_two_steps(reader_t *reader, slong s) {
    if (reader->split_map_at == reader->statement) /* in a loop */
        return;
    reader->split_map_at = reader->statement;
    char *factor = s == 1 ? string_printf("%s", "") : string_printf("%ld", s);
    case_add_note(
        reader->input,
        string_printf("line %ld: the upper right block of this map is singular, so it is taken as two "
                      "steps, and counts as two; the first is x′ = x + %sp, p′ = p",
                      reader_line(reader), factor));
    flint_free(factor);
}

int read_map_steps(reader_t *reader, number_step_t steps[2]) {
    arithmetic_t work = {.scanner = &reader->scanner, .at = reader->statement};
    number_init(&work.scratch, 0);
    map_t map = {0};
    int count = read_product(reader, &work, &map) && require_symplectic(reader, &work, &map);
    if (count > 0 && !map_to_step(&work, steps, &map)) {
        note_two_steps(reader, map_to_two_steps(&work, steps, &map));
        count = 2;
    }
    map_clear(&map);
    number_clear(&work.scratch);
    return arithmetic_holds(&work) ? count : 0;
}
