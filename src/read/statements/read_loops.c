/* `for` and `end`. A loop reads its lines again for each value. */
#include "read/statements/parts.h"

#include <string.h>

static bool refuse_open_loop(scanner_t *scanner, const char *at) {
    return scan_fail(scanner, at, "this loop has no \"end\"");
}

/* Stops after the `end` of the present loop, whose range is empty. */
static bool skip_body(reader_t *reader) {
    scanner_t *scanner = &reader->scanner;
    bool in_step = false; /* a loop may follow "step" with no semicolon */
    for (slong depth = 1; *scanner->at;) {
        char c = *scanner->at;
        if (c == '#' || c == '%') {
            scanner->at = line_end(scanner->at);
            continue;
        }
        scanner->at++;
        if (c == '"') {
            scanner->at += strcspn(scanner->at, "\"\n");
            scan_take(scanner, "\"");
        } else if (c == '\n' || c == ';') {
            scanner->at = after_blanks(scanner->at);
            in_step = is_word(scanner->at, "step");
            depth += scan_take_word(scanner, "for");
            if (scan_take_word(scanner, "end") && --depth == 0)
                return true;
        } else if (in_step && is_blank(c)) {
            depth += scan_take_word(scanner, "for");
        }
    }
    return refuse_open_loop(scanner, reader->statement);
}

/* Multiplying by the passes of the outer loops refuses a huge nest at once, before it runs. */
static bool count_passes(reader_t *reader, loop_state_t *loop, slong passes) {
    slong outer = reader->loop_count > 0 ? loop[-1].nested_passes : 1;
    reader->passes += passes;
    if (passes > LIMIT_LOOP_PASSES / outer || reader->passes > 2 * LIMIT_LOOP_PASSES)
        return scan_limit(&reader->scanner, reader->statement,
                          "with this loop, the loops are past the limit of %d passes", LIMIT_LOOP_PASSES);
    loop->nested_passes = outer * passes;
    return true;
}

static void set_counter(reader_t *reader, const loop_state_t *loop) {
    fmpq_set_si(reader->symbols.symbols[loop->counter].value.constant.rational, loop->value, 1);
}

bool read_for(reader_t *reader) {
    scanner_t *scanner = &reader->scanner;
    const char *name;
    slong first, last;
    if (!reader_name(reader, &name) || !reader_equals(reader) || !read_range(scanner, &first, &last))
        return false;
    if (last < first - 1 && reader->loop_count == 0)
        return scan_fail(scanner, reader->statement,
                         "this loop runs from %ld down to %ld, but loops count upwards", first, last);
    if (last < first)
        return skip_body(reader);
    if (!scan_nest(scanner, reader->statement, (int)reader->loop_count + 1))
        return false;
    loop_state_t *loop = reader->loops + reader->loop_count;
    scan_locate(scanner, reader->statement);
    *loop = (loop_state_t){.at = reader->statement,
                           .body = scanner->at,
                           .line = scanner->line,
                           .column = scanner->column,
                           .counter = reader->symbols.count,
                           .value = first,
                           .last = last};
    if (!count_passes(reader, loop, last - first + 1) || !symbols_define(&reader->symbols, scanner, name))
        return false;
    reader->loop_count++;
    set_counter(reader, loop);
    return true;
}

bool read_end(reader_t *reader) {
    scanner_t *scanner = &reader->scanner;
    if (reader->loop_count == 0)
        return scan_fail(scanner, reader->statement, "this \"end\" has no \"for\"; a step needs none");
    loop_state_t *loop = reader->loops + reader->loop_count - 1;
    if (loop->value == loop->last) {
        symbols_truncate(&reader->symbols, loop->counter);
        reader->loop_count--;
        return true;
    }
    slong length = scanner->at - loop->body;
    if (reader->bytes_read_again + length * (loop->last - loop->value) > LIMIT_FILE_BYTES)
        return scan_limit(scanner, loop->at,
                          "written out, the loops up to this one are past the limit of %d MiB",
                          LIMIT_FILE_BYTES >> 20);
    reader->bytes_read_again += length;
    symbols_truncate(&reader->symbols, loop->counter + 1);
    loop->value++;
    set_counter(reader, loop);
    scanner->at = loop->body;
    /* scan_locate counts lines on from here, and not again from the top of the file. */
    scanner->located = loop->at;
    scanner->line = loop->line;
    scanner->column = loop->column;
    return true;
}

bool finish_loops(reader_t *reader) {
    return reader->loop_count == 0 ||
           refuse_open_loop(&reader->scanner, reader->loops[reader->loop_count - 1].at);
}
