/* The table of sections. Each is written once, and appears in the report and in the LaTeX. */
#ifndef DLCE_SECTION_SECTIONS_H
#define DLCE_SECTION_SECTIONS_H

#include "write/page/page.h"

/* What a case is. */
enum { ABOUT_STEPS = 1, ABOUT_MATRIX = 2, ABOUT_PARAMETER = 4, ABOUT_STENCIL = 8 };
enum { ABOUT_HISTORY = ABOUT_STEPS | ABOUT_PARAMETER | ABOUT_STENCIL };

/* What a section cannot do without. */
typedef enum { NEEDS_NOTHING, NEEDS_RANKS, NEEDS_COUNTS } section_need_t;

/* Either function may be NULL, and writes nothing when the case gives it nothing to say. */
typedef struct {
    const char *item; /* its name in LaTeX */
    int subjects;     /* the set of those that it suits */
    section_need_t need;
    void (*summarise)(page_t *page); /* a sentence or two that lead the report */
    void (*write)(page_t *page);     /* starts with a heading */
} section_t;

/* The section after this one among those that suit the result. NULL starts the list, and ends it. */
const section_t *section_next(const dlce_result *result, const section_t *section);

/* The answer, in a few sentences. */
void section_summary(page_t *page);

#endif
