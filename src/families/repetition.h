/* The two questions about a case's steps repeated for ever, and their answers. */
#ifndef DLCE_REPETITION_H
#define DLCE_REPETITION_H

#include "base/findings.h"
#include "model/case.h"
#include "families/family.h"
#include "stability/periodic.h"

/* An answer is NULL unless it was asked for and proved. Empty when zeroed. */
typedef struct repetition {
    stability_t *stability; /* of a case without a parameter */
    family_t *family;       /* of a case with parameters, or on an endless lattice */
    periodic_t *periodic;
    dlce_error stability_failure, periodic_failure;
} repetition_t;

/* Each adds its findings, which may be undecided. */
void repetition_prove_stability(repetition_t *repetition, const dlce_case *input, slong digits,
                                findings_t *findings);
void repetition_prove_periodic(repetition_t *repetition, const dlce_case *input, findings_t *findings);
void repetition_free(repetition_t *repetition);

/* The findings of a verdict, whichever way it was proved. */
void stability_add_findings(findings_t *findings, slong dimension, slong on_circle, stability_verdict_t kind,
                            slong growth_degree);

#endif
