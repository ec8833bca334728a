/* What an analysis tells a listener. */
#include "base/progress.h"
#include "read/case.h"
#include "support/tap.h"

#include <string.h>

static void hear_stage(void *heard, const char *name, slong done, slong total) {
    string_append(heard, "<%s, %ld of %ld>", name, done, total);
}

static void hear_fact(void *heard, const char *text) {
    string_append(heard, "[%s]", text);
}

static char *listen_to(const char *text) {
    char *heard = allocate(1, 1);
    const listener_t listener = {.stage = hear_stage, .fact = hear_fact, .context = &heard};
    source_t source;
    dlce_case *input = NULL;
    dlce_result *result = NULL;
    progress_listen(&listener);
    if (source_copy(&source, "case", text, strlen(text), NULL) == DLCE_OK &&
        case_from_source(&input, &source, 0, NULL, NULL) == DLCE_OK)
        dlce_analyse(&result, input, 30, 1, NULL, NULL, NULL);
    ok(progress_listen(NULL) == &listener && result, "the analysis leaves the listener in place");
    dlce_result_free(result);
    dlce_case_free(input);
    source_clear(&source);
    return heard;
}

int main(void) {
    char *heard = listen_to("step\nR = [1 2 3; 4 5 6; 7 8 9]\n");
    const char *rank = strstr(heard, "[rank 2]");
    ok(rank && strstr(rank, "SVD"), "the rank is told before the SVD is done");
    flint_free(heard);

    heard = listen_to("step repeat 2\nR = [1 2; 2 4]\nstep\nR = [1 2; 3 4]\n");
    ok(strstr(heard, "[rank 1 in step 0]") && strstr(heard, "[rank 2 in step 2]"), "a rank names its step");
    ok(strstr(heard, "<step 2 of 3: ") != NULL, "and so does a stage");
    flint_free(heard);
    return done_testing();
}
