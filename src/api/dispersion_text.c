/* The dispersion relation as text that SymPy reads. */

#include "api/sympy_text.h"

#include <string.h>

enum { ANGLES = 1 + LIMIT_AXES };

/* Takes the name, and adds underscores while a parameter has it. */
static char *angle_name(char *name, const system_t *system) {
    for (slong k = 0; k < system->parameter_count; k++)
        if (strcmp(name, system->parameters[k].name) == 0) {
            string_append(&name, "_");
            return angle_name(name, system);
        }
    char *symbol = sympy_name(name);
    flint_free(name);
    return symbol;
}

/* The phase of a term is this many halves of omega and of each k, once the first and the last term have
 * opposite ones. */
static slong halves(const stencil_t *f, slong term, int angle) {
    const spot_t *at = &f->terms[term].at, *first = &f->terms[0].at, *last = &f->terms[f->count - 1].at;
    return angle == 0 ? first->row + last->row - 2 * at->row
                      : 2 * at->shift[angle - 1] - first->shift[angle - 1] - last->shift[angle - 1];
}

/* Whether the terms of opposite phases have equal coefficients (sign 1) or opposite ones (sign -1). */
static bool is_mirrored(const stencil_t *f, int sign) {
    scalar_t gap;
    scalar_init(&gap);
    bool holds = true;
    for (slong k = 0, mirror = f->count - 1; holds && k <= mirror; k++, mirror--) {
        holds = (sign > 0 ? scalar_sub : scalar_add)(&gap, &f->terms[k].value, &f->terms[mirror].value) &&
                scalar_is_zero(&gap);
        for (int angle = 0; angle < ANGLES; angle++)
            holds = holds && halves(f, k, angle) == -halves(f, mirror, angle);
    }
    scalar_clear(&gap);
    return holds;
}

/* NULL for zero. */
static char *phase_text(const stencil_t *f, slong term, char *const names[ANGLES]) {
    char *text = NULL;
    for (int angle = 0; angle < ANGLES; angle++) {
        slong count = halves(f, term, angle), size = FLINT_ABS(count % 2 ? count : count / 2);
        if (count == 0)
            continue;
        string_append(&text, "%s", text ? (count < 0 ? " - " : " + ") : count < 0 ? "-" : "");
        if (size > 1)
            string_append(&text, "%ld*", size);
        string_append(&text, "%s%s", names[angle], count % 2 ? "/2" : "");
    }
    return text;
}

/* Two mirrored terms make one cosine or sine. */
static void append_branch(lines_t *text, const stencil_t *f, char *const names[ANGLES],
                          const system_t *system) {
    int sign = is_mirrored(f, 1) ? 1 : is_mirrored(f, -1) ? -1 : 0;
    scalar_t coefficient;
    scalar_init(&coefficient);
    for (slong k = 0; k < (sign ? (f->count + 1) / 2 : f->count); k++) {
        char *phase = phase_text(f, k, names);
        scalar_set(&coefficient, &f->terms[k].value);
        if (sign && phase)
            scalar_add(&coefficient, &coefficient, &f->terms[k].value);
        char *factor = sympy_scalar(&coefficient, system);
        lines_append(text, string_printf("%s(%s)", k ? " + " : "", factor));
        if (phase)
            lines_append(text, string_printf(sign > 0   ? "*cos(%s)"
                                             : sign < 0 ? "*sin(%s)"
                                                        : "*exp(I*(%s))",
                                             phase));
        flint_free(factor);
        flint_free(phase);
    }
    scalar_clear(&coefficient);
}

char *dispersion_text(const relation_t *relation, const sites_t *sites) {
    char *names[ANGLES] = {angle_name(string_printf("omega"), sites->stencil)};
    for (int axis = 0; axis < sites->axis_count; axis++)
        names[1 + axis] = angle_name(string_printf("k_%s", sites->names[axis]), sites->stencil);
    lines_t text = {0};
    for (slong k = 0; k < relation->count; k++) {
        slong power = relation->branches[k].multiplicity;
        lines_append(&text, string_printf(k ? "*(" : "("));
        append_branch(&text, &relation->branches[k].polynomial, names, sites->stencil);
        lines_append(&text, string_printf(power > 1 ? ")**%ld" : ")", power));
    }
    lines_append(&text, string_printf("%s", relation->count ? "" : "1"));
    for (int angle = 0; angle < ANGLES; angle++)
        flint_free(names[angle]);
    return lines_finish(&text);
}
