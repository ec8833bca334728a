/* All that is proved about a case with sites, one wave vector at a time. */
#ifndef DLCE_WAVES_H
#define DLCE_WAVES_H

#include "model/case.h"
#include "waves/modes.h"

enum { LIMIT_SITE_VARIABLES = 256 };

typedef enum { WAVES_COUNTS, WAVES_BULK, WAVES_RELATION, WAVES_MODES, WAVES_PARTS } waves_part_t;

/* It points into itself, so it is never copied. */
typedef struct waves {
    const sites_t *sites;
    theory_t theory;
    endless_t generic; /* of the case's own steps */
    torus_t torus;     /* likewise, if there are sides */
    totals_t totals;   /* of that torus, or else per site */
    bulk_t bulk;
    relation_t relation;
    modes_t modes;
    bool has[WAVES_PARTS];
    dlce_error failures[WAVES_PARTS]; /* why not, if it was sought */
} waves_t;

/* Proves what it can of the first three parts. */
waves_t *waves_prove(const dlce_case *input, bool claims_relation);
void waves_free(waves_t *waves);

/* A part that failed adds none, since the case may not need it. */
void waves_add_findings(findings_t *findings, const waves_t *waves, const dlce_case *input);

/* For a torus without parameters. */
void waves_prove_modes(waves_t *waves, slong digits);
void waves_add_stability_findings(findings_t *findings, const waves_t *waves);

static inline bool waves_have(const waves_t *waves, waves_part_t part) {
    return waves && waves->has[part];
}

#endif
