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

static void pass_stage_on(void *context, const char *name, slong done, slong total) {
    const progress_part_t *part = context;
    char *text = string_printf("%s %ld of %ld: %s", part->noun, part->index, part->count, name);
    part->outer->stage(part->outer->context, text, done, total);
    flint_free(text);
}

static void pass_fact_on(void *context, const char *fact) {
    const progress_part_t *part = context;
    char *text = string_printf("%s in %s %ld", fact, part->noun, part->index);
    part->outer->fact(part->outer->context, text);
    flint_free(text);
}

static bool ask_outer(void *context) {
    const progress_part_t *part = context;
    return part->outer->cancelled(part->outer->context);
}

void progress_part_begin(progress_part_t *part, const char *noun, slong index, slong count) {
    *part = (progress_part_t){.outer = current, .noun = noun, .index = index, .count = count};
    if (!current || count < 2)
        return;
    part->listener = (listener_t){.stage = current->stage ? pass_stage_on : NULL,
                                  .fact = current->fact ? pass_fact_on : NULL,
                                  .cancelled = current->cancelled ? ask_outer : NULL,
                                  .context = part};
    current = &part->listener;
}

void progress_part_end(const progress_part_t *part) {
    current = part->outer;
}
