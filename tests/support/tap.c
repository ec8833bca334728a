#include "support/tap.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int points, failures;

bool ok(bool passed, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = string_vprintf(format, arguments);
    va_end(arguments);
    /* A "#" could start a directive that turns a failure into a pass. */
    for (char *c = text; (c = strpbrk(c, "#\n")); c++)
        *c = ' ';
    printf("%s %d - %s\n", passed ? "ok" : "not ok", ++points, text);
    fflush(stdout);
    flint_free(text);
    failures += !passed;
    return passed;
}

void skip(const char *reason) {
    printf("ok %d # SKIP %s\n", ++points, reason);
}

int done_testing(void) {
    printf("1..%d\n", points);
    flint_cleanup_master();
    return failures > 0 || points == 0;
}

static slong setting(const char *name) {
    const char *text = getenv(name);
    return text ? strtol(text, NULL, 10) : 1;
}

uint64_t test_seed(void) {
    printf("# DLCE_SEED=%ld\n", setting("DLCE_SEED"));
    return (uint64_t)setting("DLCE_SEED");
}

slong test_rounds(slong count) {
    return count * FLINT_MAX(1, setting("DLCE_TEST_SCALE"));
}

char *test_data(const char *name) {
    const char *folder = getenv("DLCE_DATA");
    if (!folder)
        return NULL;
    char *path = string_printf("%s/%s", folder, name);
    if (access(path, R_OK) == 0)
        return path;
    flint_free(path);
    return NULL;
}

void test_init_matrix(fmpq_mat_t out, const char *text) {
    slong rows = 1, count = 0;
    for (const char *c = text; *c; c++) {
        rows += *c == ';';
        count += !strchr(" ;", *c) && (c == text || strchr(" ;", c[-1]));
    }
    slong cols = count / rows, k = 0;
    fmpq_mat_init(out, rows, cols);
    char *copy = string_printf("%s", text), *rest = NULL;
    for (char *word = strtok_r(copy, " ;", &rest); word; word = strtok_r(NULL, " ;", &rest), k++) {
        if (count != rows * cols || cols == 0 ||
            fmpq_set_str(fmpq_mat_entry(out, k / cols, k % cols), word, 10))
            abort();
        fmpq_canonicalise(fmpq_mat_entry(out, k / cols, k % cols));
    }
    flint_free(copy);
}
