/* The TeX that a user gives for a name. It is the only text of a user's that LaTeX reads as commands. */
#ifndef DLCE_TEX_NAME_H
#define DLCE_TEX_NAME_H

#include "base/base.h"

/* In either text, #1 and #2 stand for the first and the second index, and @1 and @2 for the axes that they
 * number. */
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

/* The site of a variable on a lattice. */
typedef struct {
    char *const *axis_names;
    int axis_count;
    const char *place; /* such as "i+1,j", or NULL to leave it out */
} tex_site_t;

/* A name such as "m2" or "hxx[0,1]", as a formula (text/markup.h) for flint_free. */
char *name_formula(const tex_names_t *names, const char *name);

/* Likewise a variable or its momentum. The site may be NULL. Plain text has it as further indices, and LaTeX
 * as arguments. */
char *variable_formula(const tex_names_t *names, const char *name, const tex_site_t *site, bool is_momentum);

#endif
