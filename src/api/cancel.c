/* An analysis that its caller can stop. */
#include "base/progress.h"

#include <stdatomic.h>

typedef struct {
    dlce_cancel *cancel;
    void *context;
    atomic_bool cancelled; /* once set, it stays so */
} watch_t;

static bool is_cancelled(void *context) {
    watch_t *watch = context;
    if (!watch->cancelled && watch->cancel && watch->cancel(watch->context))
        watch->cancelled = true;
    return watch->cancelled;
}

dlce_status dlce_analyse_until(dlce_result **out, const dlce_case *input, slong digits, int jobs,
                               dlce_cancel *cancel, void *context, dlce_error *error) {
    watch_t watch = {.cancel = cancel, .context = context};
    listener_t listener = {.cancelled = is_cancelled, .context = &watch};
    const listener_t *before = progress_listen(&listener);
    dlce_status status = dlce_analyse(out, input, digits, jobs, NULL, NULL, error);
    progress_listen(before);
    if (status == DLCE_BAD_INPUT || !is_cancelled(&watch))
        return status;
    dlce_result_free(*out); /* it may hold work that was left unfinished */
    *out = NULL;
    return progress_stopped(error);
}
