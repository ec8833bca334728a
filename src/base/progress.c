#include "base/progress.h"

static _Thread_local const listener_t *current;

const listener_t *progress_listen(const listener_t *listener) {
    const listener_t *previous = current;
    current = listener;
    return previous;
}

const listener_t *progress_listener(void) {
    return current;
}

bool progress_stage(const char *name, slong done, slong total) {
    if (current && current->stage)
        current->stage(current->context, name, done, total);
    return !progress_cancelled();
}

bool progress_cancelled(void) {
    return current && current->cancelled && current->cancelled(current->context);
}

dlce_status progress_stopped(dlce_error *error) {
    return fail(error, DLCE_UNDECIDED, "the work was cancelled");
}

void progress_fact(const char *format, ...) {
    if (!current || !current->fact)
        return;
    va_list arguments;
    va_start(arguments, format);
    char *text = string_vprintf(format, arguments);
    va_end(arguments);
    current->fact(current->context, text);
    flint_free(text);
}
