/* How a check ends early: at a fault, or past its budget. Work and memory are counted, so that a short file
 * cannot ask for long work, and long work shows itself. */
#ifndef CHECK_BUDGET_H
#define CHECK_BUDGET_H

#include <setjmp.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <gmp.h>
#include <jansson.h>

typedef enum { ACCEPTED, REJECTED, UNREADABLE, UNDECIDED } status_t; /* also the exit statuses */

/* A value in the certificate. */
typedef json_t *Node;

/* The certificate that is being checked. `stop` fills in status and reason, and jumps to `end`. */
typedef struct {
    Node root;
    jmp_buf end;
    status_t status;
    char reason[600];
} current_t;
extern current_t current;

/* The reason starts with the path of `place`, which may be NULL. */
_Noreturn void stop(status_t status, Node place, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#define require(condition, place, ...) ((condition) ? (void)0 : stop(REJECTED, place, __VA_ARGS__))
#define require_readable(condition, place, ...) ((condition) ? (void)0 : stop(UNREADABLE, place, __VA_ARGS__))
#define require_limit(condition, place, ...) ((condition) ? (void)0 : stop(UNDECIDED, place, __VA_ARGS__))

/* Work is counted in operations on machine words, and memory in bytes. Each byte of the file adds to both. */
typedef struct {
    long work, memory;
} budget_t;

void budget_start(budget_t base);
void budget_add(long file_bytes);
void budget_renew(void); /* adds the base work again, for another subject */
void spend(long work);

/* After two seconds a terminal shows "stage number of total", or no total if that is 0. */
void progress(const char *stage, long number, long total);
void progress_product(long row, long rows); /* within the stage */
void progress_clear(void);

/* The work of multiplying two integers. */
static inline long product_work(mpz_srcptr a, mpz_srcptr b) {
    long m = (long)mpz_size(a), n = (long)mpz_size(b), shorter = m < n ? m : n;
    return 16 + (m + n - shorter) * (shorter < 200 ? shorter : 200);
}

/* Everything is allocated, zeroed, on one stack. `release` frees what came after a mark, but for `kept`. */
typedef struct block *Mark;
void *allocate(long count, size_t size);
void *allocate_owner(long count, size_t size, void (*clear)(void *));
void *resize(void *memory, size_t old_size, size_t new_size); /* for an owner's own use; size 0 frees */
mpz_ptr new_integer(void);
Mark mark(void);
void release(Mark since, const void *kept);

#endif
