/* How a check ends early. */
#ifndef CHECK_VERDICT_H
#define CHECK_VERDICT_H

#include <setjmp.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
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

#endif
