/* dlce_analyse_until stops promptly in every kind of work. No clock is read: the work between two questions,
 * and after the answer "stop", is measured by the memory that FLINT and GMP are asked for. */
#include "base/meter.h"
#include "base/progress.h"
#include "support/reading.h"

#include <stdlib.h>
#include <string.h>

enum { CALL_BYTES = 64, STOPS = 3, PARTS = 4 };

static double spent;

static void *counted_malloc(size_t size) {
    spent += CALL_BYTES + (double)size;
    return malloc(size);
}

static void *counted_calloc(size_t count, size_t size) {
    spent += CALL_BYTES + (double)(count * size);
    return calloc(count, size);
}

static void *counted_realloc(void *old, size_t size) {
    spent += CALL_BYTES;
    return realloc(old, size);
}

static void *gmp_realloc(void *old, size_t old_size, size_t size) {
    spent += (double)size - (double)FLINT_MIN(size, old_size);
    return counted_realloc(old, size);
}

static void gmp_free(void *old, size_t size) {
    (void)size;
    free(old);
}

typedef struct {
    double stop_at, last, longest;
} watcher_t;

static int watch(void *context) {
    watcher_t *watcher = context;
    watcher->longest = FLINT_MAX(watcher->longest, spent - watcher->last);
    watcher->last = spent;
    return spent >= watcher->stop_at;
}

static void ok_stops(const char *what, char *text) {
    dlce_case *input = case_of(text, 0);
    dlce_result *result = NULL;
    dlce_error error;
    watcher_t whole = {.stop_at = 1e300};
    spent = 0;
    bool proved = dlce_analyse_until(&result, input, 30, 1, watch, &whole, &error) == DLCE_OK, clean = true;
    double total = spent, longest = whole.longest;
    dlce_result_free(result);
    for (slong k = 0; k < STOPS; k++) {
        watcher_t watcher = {.stop_at = total * (double)k / (2 * STOPS)};
        spent = 0;
        clean = dlce_analyse_until(&result, input, 30, 1, watch, &watcher, &error) == DLCE_UNDECIDED &&
                !result && strstr(error.message, "cancelled") && clean;
        longest = FLINT_MAX(longest, spent - watcher.last);
    }
    ok(proved && clean && PARTS * longest < total, "%s: at most %.0f%% of the work goes unasked", what,
       100 * longest / total);
    dlce_case_free(input);
    flint_free(text);
}

/* Dense steps with entries of so many digits. */
static char *dense(slong q, slong steps, slong digits, const char *question, uint64_t *seed) {
    char *text = NULL;
    for (slong n = 0; n < steps; n++) {
        string_append(&text, "step\nR = [");
        for (slong k = 0; k < q * q; k++)
            string_append(&text, "%ld%s", random_between(seed, 1, (slong)n_pow(10, (ulong)digits)),
                          k + 1 == q * q   ? "]\n"
                          : k % q == q - 1 ? "; "
                                           : " ");
    }
    string_append(&text, "%s", question);
    for (slong k = 0; *question && question[strlen(question) - 1] == '[' && k < 2 * q; k++)
        string_append(&text, "%ld%s", k,
                      k + 1 == 2 * q                   ? "]"
                      : k + 1 == q && *question == 'b' ? "], ["
                                                       : " ");
    return text;
}

static char *ring(slong sites, const char *potential, slong steps, const char *question) {
    return string_printf("variables f[%ld], g[%ld]\nstep repeat %ld\nfor i = 0..%ld\n"
                         "action (f[i]' - f[i] - g[i+1]' + g[i]')^2 - %s\nend\n%s\n",
                         sites, sites, steps, sites - 1, potential, question);
}

static bool always(void *context) {
    (void)context;
    return true;
}

static void test_meter(void) {
    dlce_error error;
    meter_t meter = meter_start(1e7, 1), part = meter_part(&meter, 100);
    ok(!meter_work(&part, 101) && meter_join(&meter, &part) && meter.work == 1e7 - 100, "a part fails alone");
    ok(!meter_store(&meter, 1 << 18) && !meter_store(&meter, -(1 << 18)), "a meter that has failed stays so");
    ok(meter_refuse(&meter, &error, "it") == DLCE_UNDECIDED && strstr(error.message, "limit of 1 MB"),
       "and names its limit");
    meter = meter_unlimited();
    progress_listen(&(listener_t){.cancelled = always});
    slong charges = 0;
    while (meter_work(&meter, 1000) && charges < 2000)
        charges++;
    progress_listen(NULL);
    ok(charges <= 1000, "a meter asks within a million operations");
}

int main(void) {
    __flint_set_memory_functions(counted_malloc, counted_calloc, counted_realloc, free);
    mp_set_memory_functions(counted_malloc, gmp_realloc, gmp_free);
    uint64_t seed = 1;
    test_meter();
    ok_stops("many steps", dense(6, 40, 3, "", &seed));
    ok_stops("gauge freedom", ring(60, "0", 40, ""));
    ok_stops("a state", dense(10, 40, 15, "state 0 = [", &seed));
    ok_stops("boundary values", dense(8, 30, 15, "boundary [", &seed));
    ok_stops("an effective action", dense(12, 23, 15, "effective 0 23", &seed));
    ok_stops("periodic solutions", dense(8, 24, 15, "periodic", &seed));
    ok_stops("stability", ring(40, "f[i]^2*(1 + i)", 1, "stability"));
    ok_stops("stability with long entries", dense(10, 6, 18, "stability", &seed));
    ok_stops("special values",
             string_printf(
                 "parameter m\nmass^2 = m\nfor n = 1..12\nstrip UDUDUDUDUDUD\nstrip UDDUUDUDUUDD\nend\n"));
    ok_stops("intervals",
             string_printf("parameter m\nfor n = 1..16\nstep\nR = [1]\nL = [m + n]\nend\nstability"));
    return done_testing();
}
