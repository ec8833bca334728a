/* The manual's table of results is the one that the table of keys gives. With an argument, this prints it. */
#include "result/keys.h"
#include "support/tap.h"

#include <string.h>

static void append_definition(char **table, const key_info_t *key) {
    const char *const *blocks = key->definition;
    if (blocks[3])
        string_append(table, "[%s, %s; %s, %s]", blocks[0], blocks[1], blocks[2], blocks[3]);
    else if (blocks[1])
        string_append(table, key->rows == PHASE ? "[%s; %s]" : "[%s, %s]", blocks[0], blocks[1]);
    else
        string_append(table, "%s", blocks[0]);
}

static void append_row(char **table, const key_info_t *key) {
    static const char *const extents[] = {[ONE] = "1",        [SIZE] = "q",         [PHASE] = "2q",
                                          [RANK] = "r",       [NULLITY] = "s",      [VALUES] = "k",
                                          [SLICES] = "t + 1", [SURFACE] = "dim Dₙ", [VARIABLES] = "(t + 1)q",
                                          [AS_FOUND] = "…"};
    string_append(table, "| `%s` | ", key->name);
    if (key->rows != ONE)
        string_append(table, key->cols == ONE ? "%s" : "%s × %s", extents[key->rows], extents[key->cols]);
    string_append(table, " | ");
    append_definition(table, key);
    bool is_unique = key->kind <= KIND_REAL && !key->has_own_choice;
    string_append(table, " | %s |\n", !is_unique ? "no" : key->check_unique ? "not always" : "yes");
}

static char *table_text(void) {
    static const char *const titles[] = {
        [OF_STEP] = "a step",           [OF_STATE] = "a state y",          [OF_EVOLUTION] = "its evolution",
        [OF_TWO_STATES] = "two states", [OF_BOUNDARY] = "boundary values", [OF_SLICE] = "slices",
        [OF_CASE] = "the whole case"};
    char *table = NULL;
    for (scope_t scope = 0; scope < COUNT_OF(titles); scope++) {
        string_append(&table, "\n| Of %s | Size | Value | Unique |\n|---|---|---|---|\n", titles[scope]);
        for (const key_info_t *key = keys; key < keys + KEY_COUNT; key++)
            if (key->scope == scope)
                append_row(&table, key);
    }
    return table;
}

int main(int argc, char **argv) {
    static char page[1 << 16];
    (void)argv;
    char *table = table_text();
    if (argc > 1) {
        fputs(table, stdout);
        flint_free(table);
        return 0;
    }
    FILE *file = fopen("docs/mathematics.md", "r");
    ok(file && fread(page, 1, sizeof page - 1, file) > 0 && strstr(page, table),
       "docs/mathematics.md has the table that `build/tests/keys.t print` gives");
    if (file)
        fclose(file);
    flint_free(table);
    return done_testing();
}
