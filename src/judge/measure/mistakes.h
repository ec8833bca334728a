/* The usual mistakes, found by reading a wrong result in another way and judging it again. */
#ifndef DLCE_MISTAKES_H
#define DLCE_MISTAKES_H

#include "judge/measure/reference.h"

/* Names the mistake, if some other view of the submission passes the test. */
typedef bool view_test(void *context, const submission_t *view);
void diagnose_mistake(const reference_t *reference, submission_t *given, view_test *passes, void *context);

#endif
