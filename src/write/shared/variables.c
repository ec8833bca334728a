#include "write/shared/variables.h"

#include <stdlib.h>
#include <string.h>

#include "model/sources.h"
#include "text/markup.h"
#include "text/text.h"

/* docs/papers.md gives the first two to users. */
enum { LABELLED_ACROSS = 9, LABELLED_STEPS = 11, MOST_MOMENTA = 6, LONGEST_NUMBER = 9 };

bool lattice_is_small(const lattice_t *lattice) {
    return lattice->q <= LABELLED_ACROSS && lattice->t <= LABELLED_STEPS;
}

bool variables_are_vertices(const dlce_case *input) {
    return !input->variables && input->lattice && (input->lattice->named || lattice_is_small(input->lattice));
}

/* NULL for a virtual vertex. */
static const char *vertex_name(const dlce_case *input, slong slice, slong i) {
    return input->lattice->names[slice * input->system.q + i];
}

static char *vertex_symbol(const char *letter, const char *vertex) {
    size_t digits = strspn(vertex, "0123456789");
    if (!vertex[digits] && digits <= LONGEST_NUMBER && (*vertex != '0' || digits == 1))
        return text_subscripted(letter, strtol(vertex, NULL, 10));
    return string_printf("%s_" MARK_NAME "%s" MARK_NAME, letter, vertex);
}

/* Apart from indices. */
static bool is_p_name(const char *other, const char *name) {
    size_t stem = strcspn(name, "[");
    return strncmp(other, "p_", 2) == 0 && strncmp(other + 2, name, stem) == 0 &&
           strchr("[", other[stem + 2]);
}

static bool has_p_name(const dlce_case *input, const char *name) {
    bool found = false;
    for (slong i = 0; input->variables && i < input->system.q && !found; i++)
        found = is_p_name(input->variables[i], name);
    for (slong k = 0; k < input->system.parameter_count && !found; k++)
        found = is_p_name(input->system.parameters[k].name, name);
    return found;
}

/* The momentum of x is p_x, or p(x) if that is the name of something else. The user's TeX for it stays. */
static char *own_formula(const dlce_case *input, const char *name, const tex_site_t *site, bool is_momentum) {
    char *formula = variable_formula(&input->tex_names, name, site, is_momentum);
    if (!is_momentum || !has_p_name(input, name))
        return formula;
    const char *rest = strchr(formula, '_') + 1;
    int plain = (int)strcspn(rest, MARK_TEX);
    char *out = *formula == *MARK_NAME ? string_printf(MARK_NAME "p(%.*s)%s", plain, rest, rest + plain)
                                       : string_printf("p(%s)", rest);
    flint_free(formula);
    return out;
}

char *field_symbol(const dlce_case *input, const char *name, const char *place, bool is_momentum) {
    tex_site_t site = {input->sites->names, input->sites->axis_count, place};
    return own_formula(input, name, &site, is_momentum);
}

/* On a torus that is written out, the name ends in the site. */
static char *named_symbol(const dlce_case *input, slong i, bool is_momentum) {
    if (!input->sites || case_is_stencil(input))
        return own_formula(input, input->variables[i], NULL, is_momentum);
    const char *name = input->sites->variables[i / sites_volume(input->sites)];
    const char *site = input->variables[i] + strcspn(name, "]") + 1;
    char *place = string_printf("%.*s", (int)strlen(site) - 1, site);
    char *symbol = field_symbol(input, name, place, is_momentum);
    flint_free(place);
    return symbol;
}

char *variable_symbol(const variables_t *variables, slong j) {
    const dlce_case *input = variables->input;
    slong q = input->system.q, i = j % q, slice = j < q ? variables->slice : variables->later_slice;
    bool later = slice != variables->slice, momentum = j >= q && !later;
    const char *letter = momentum ? "p" : "x";
    if (input->variables) {
        char *symbol = named_symbol(input, i, momentum);
        string_append(&symbol, "%s", later ? "′" : "");
        return symbol;
    }
    if (!variables_are_vertices(input))
        return text_subscripted(later ? "x′" : letter, i + 1);
    if (vertex_name(input, slice, i))
        return vertex_symbol(letter, vertex_name(input, slice, i));
    return string_printf("%s_" MARK_NAME "virtual[%ld]" MARK_NAME, letter, i + 1);
}

char *parameter_symbol_of(const dlce_case *input, slong k) {
    return name_formula(&input->tex_names, input->system.parameters[k].name);
}

void parameter_symbols_init(symbol_names_t *out, const dlce_case *input) {
    *out = (symbol_names_t){0};
    for (slong k = 0; k < input->system.parameter_count; k++)
        out->of[input->system.parameters[k].symbol] = parameter_symbol_of(input, k);
}

void parameter_symbols_clear(symbol_names_t *names) {
    for (int symbol = 0; symbol < SYMBOL_COUNT; symbol++)
        flint_free((char *)names->of[symbol]);
}

char *virtual_momenta(const dlce_case *input, slong n, side_t side) {
    const sources_t *sources = input->system.sources;
    slong slice = n + (side == SIDE_V);
    for (slong i = 0; sources && i < sources->q; i++)
        if (!fmpq_is_zero(sources_entry(sources, n, side, i)) &&
            system_is_virtual(&input->system, slice, i / field_degree(sources->field)))
            return string_printf(side == SIDE_U ? "p + a" : "p - b");
    variables_t variables = variables_of_state(input, slice);
    char *momenta = NULL;
    for (slong i = 0, count = 0; i < input->system.q; i++) {
        if (!system_is_virtual(&input->system, slice, i))
            continue;
        if (++count > MOST_MOMENTA || (variables_are_vertices(input) && !vertex_name(input, slice, i))) {
            flint_free(momenta);
            return string_printf("p");
        }
        char *symbol = variable_symbol(&variables, input->system.q + i);
        string_append(&momenta, "%s%s", momenta ? " = " : "", symbol);
        flint_free(symbol);
    }
    return momenta;
}
