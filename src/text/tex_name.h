/* The TeX that a user gives for a name. It is the only text of a user's that LaTeX reads as commands. */
#ifndef DLCE_TEX_NAME_H
#define DLCE_TEX_NAME_H

#include "base/base.h"

/* In either text, #1 and #2 stand for the first and the second index. */
typedef struct {
    char *name, *tex;
    char *momentum; /* or NULL */
} tex_name_t;

typedef struct {
    tex_name_t *items;
    slong count;
} tex_names_t; /* empty when zeroed */

void tex_names_clear(tex_names_t *names);

/* Why this is not the TeX of a symbol with so many indices, for flint_free; NULL if it is one. What passes
 * can run no command but those for letters, accents and fonts, and leaves no group open. */
char *tex_name_fault(const char *tex, int index_count);

/* A name such as "m2" or "hxx[0,1]", and its momentum, as formulas (text/markup.h) for flint_free. */
char *name_formula(const tex_names_t *names, const char *name);
char *momentum_formula(const tex_names_t *names, const char *name);

#endif
