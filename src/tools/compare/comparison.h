/* Another program's results for one case, judged. */
#ifndef DLCE_COMPARISON_H
#define DLCE_COMPARISON_H

#include "base/findings.h"
#include "judge/judge.h"
#include "tools/compare/results.h"

/* What a comparison asks for. */
typedef struct {
    tolerance_t tolerance;
    bool required[KEY_COUNT]; /* these must be there, for every step or slice */
    bool strict;              /* a name that is not recognised is a failure */
} demands_t;

/* `names` are keys between commas, or NULL. Always needs demands_clear. */
dlce_status demands_init(demands_t *demands, const char *tolerance, const char *names, dlce_error *error);
void demands_clear(demands_t *demands);

typedef struct {
    findings_t findings; /* for each key, its failures and one for all the steps where it passes */
    slong passed, failed, undecided;
    double worst;              /* a bound of the errors of those that pass */
    slong untested[KEY_COUNT]; /* on how many steps or slices a main result is missing */
    slong places[KEY_COUNT];   /* of how many */
} comparison_t;                /* empty when zeroed */

/* Proves the case and judges the results, which results_arrange has fitted to it. A status other than DLCE_OK
 * means that nothing was judged. `origin` is for messages. */
dlce_status comparison_make(comparison_t *comparison, const dlce_case *input, const results_t *results,
                            const char *origin, const demands_t *demands, dlce_error *error);

/* "pinv, E on 2 of 3 steps", for flint_free; NULL if all was tested. */
char *comparison_untested(const comparison_t *comparison);

#define DEFAULT_TOLERANCE "1e-9"

typedef enum { LIST_ALL, LIST_FAILURES } listing_t;

/* A heading with the counts, and then the findings. */
void comparison_write(FILE *out, const char *name, const comparison_t *comparison, listing_t listing);

/* "label: text" after the prefix, unless the text is NULL. Frees the text. */
void comparison_write_remark(FILE *out, const char *prefix, const char *label, char *text);

/* What reading changed, and whether rounding the case may explain a failure. */
void comparison_write_notes(FILE *out, const char *prefix, const dlce_case *input,
                            const comparison_t *comparison);

#endif
