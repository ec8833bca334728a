#include "budget.h"

#include <limits.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { WORK_PER_BYTE = 2000, MEMORY_PER_BYTE = 100 };
enum { WORK_BETWEEN_UPDATES = 1 << 27, QUIET_SECONDS = 2 };

current_t current;

/* Writes the path from `node` down to `place`, as .steps[0].U, if there is one. */
static bool find_path(char *path, size_t room, Node node, Node place) {
    const char *key;
    Node child;
    size_t index;
    *path = '\0';
    if (node == place || room < 64)
        return node == place;
    json_object_foreach (node, key, child) {
        size_t used = (size_t)snprintf(path, room, ".%.32s", key);
        if (find_path(path + used, room - used, child, place))
            return true;
    }
    json_array_foreach (node, index, child) {
        size_t used = (size_t)snprintf(path, room, "[%zu]", index);
        if (find_path(path + used, room - used, child, place))
            return true;
    }
    return false;
}

void stop(status_t status, Node place, const char *format, ...) {
    char path[256];
    size_t used = 0;
    if (place && place != current.root && find_path(path, sizeof path, current.root, place))
        used = (size_t)snprintf(current.reason, sizeof current.reason, "%s: ", path + 1);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(current.reason + used, sizeof current.reason - used, format, arguments);
    va_end(arguments);
    current.status = status;
    longjmp(current.end, 1);
}

static struct {
    const char *stage;
    long number, total, row, rows;
} latest;
static time_t start;
static bool shown;

void progress(const char *stage, long number, long total) {
    latest.stage = stage;
    latest.number = number;
    latest.total = total;
    start = start ? start : time(NULL);
}

void progress_product(long row, long rows) {
    latest.row = row;
    latest.rows = rows;
}

static void show_progress(long work) {
    static long since_update;
    since_update += work;
    if (since_update < WORK_BETWEEN_UPDATES)
        return;
    since_update = 0;
    if (time(NULL) - start <= QUIET_SECONDS || !isatty(STDERR_FILENO))
        return;
    fprintf(stderr, "\r\033[Kdlce-check: %s %ld", latest.stage, latest.number);
    if (latest.total > 0)
        fprintf(stderr, " of %ld", latest.total);
    if (latest.row < latest.rows)
        fprintf(stderr, ", row %ld of %ld of a product", latest.row, latest.rows);
    fprintf(stderr, " (%ld s)", (long)(time(NULL) - start));
    shown = true;
}

void progress_clear(void) {
    if (shown)
        fputs("\r\033[K", stderr);
    shown = false;
}

struct block {
    Mark below;
    size_t size;
    void (*clear)(void *);
    max_align_t data[];
};

static Mark top;
static long base_work, work_left, memory_allowed, memory_used;

/* GMP cannot be left by a jump, so a real lack of memory ends the program. */
void *resize(void *memory, size_t old_size, size_t new_size) {
    memory_used += (long)new_size - (long)old_size;
    if (new_size == 0) {
        free(memory);
        return NULL;
    }
    memory = memory ? realloc(memory, new_size) : malloc(new_size);
    if (!memory) {
        progress_clear();
        fputs("dlce-check: undecided: out of memory\n", stderr);
        exit(UNDECIDED);
    }
    return memory;
}

static void *obtain(size_t size) {
    return resize(NULL, 0, size);
}

static void give_back(void *memory, size_t size) {
    resize(memory, size, 0);
}

/* The JSON tree is outside the budget: its size follows the file's. */
static void *obtain_for_json(size_t size) {
    memory_used -= (long)size;
    return obtain(size);
}

void budget_start(budget_t base) {
    mp_set_memory_functions(obtain, resize, give_back);
    json_set_alloc_funcs(obtain_for_json, free);
    work_left = base_work = base.work;
    memory_allowed = base.memory;
}

void budget_add(long file_bytes) {
    work_left += WORK_PER_BYTE * file_bytes;
    memory_allowed += MEMORY_PER_BYTE * file_bytes;
    show_progress(8 * file_bytes); /* roughly the work of parsing them */
}

void budget_renew(void) {
    work_left += work_left < LONG_MAX / 4 ? base_work : 0;
}

static _Noreturn void over_budget(const char *what) {
    stop(UNDECIDED, NULL, "the file asks for far more %s than its length explains (--unlimited goes on)",
         what);
}

void spend(long work) {
    work_left -= work;
    show_progress(work);
    if (work_left < 0)
        over_budget("work");
    if (memory_used > memory_allowed)
        over_budget("memory");
}

void *allocate_owner(long count, size_t size, void (*clear)(void *)) {
    if (count > (memory_allowed - memory_used) / (long)size)
        over_budget("memory");
    size = sizeof(struct block) + (size_t)count * size;
    spend(50 + (long)size / 4);
    Mark block = memset(obtain(size), 0, size);
    block->below = top;
    block->size = size;
    block->clear = clear;
    top = block;
    return block->data;
}

void *allocate(long count, size_t size) {
    return allocate_owner(count, size, NULL);
}

static void clear_integer(void *integer) {
    mpz_clear(integer);
}

mpz_ptr new_integer(void) {
    mpz_ptr integer = allocate_owner(1, sizeof(mpz_t), clear_integer);
    mpz_init(integer);
    return integer;
}

Mark mark(void) {
    return top;
}

void release(Mark since, const void *kept) {
    for (Mark *link = &top; *link != since;) {
        Mark block = *link;
        if ((const void *)block->data == kept) {
            link = &block->below;
            continue;
        }
        *link = block->below;
        if (block->clear)
            block->clear(block->data);
        give_back(block, block->size);
    }
}
