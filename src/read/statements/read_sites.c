/* The statement `sites`, and the unrolling of a torus. */

#include <string.h>

#include "model/specialise.h"
#include "read/statements/parts.h"

static bool read_axis(reader_t *reader, sites_t *sites) {
    const char *name;
    if (!reader_name(reader, &name))
        return false;
    if (sites->axis_count == LIMIT_AXES)
        return scan_limit(&reader->scanner, name, "this is past the limit of %d axes", LIMIT_AXES);
    symbol_t *symbol = symbols_define(&reader->symbols, &reader->scanner, name);
    if (!symbol)
        return false;
    scalar_set_symbol(&symbol->value.constant.value, SYMBOL_SHIFT + sites->axis_count);
    reader->symbols.axes[reader->symbols.axis_count++] = name;
    sites->names[sites->axis_count++] = string_printf("%.*s", symbol->length, name);
    scan_skip(&reader->scanner);
    return true;
}

/* 0 for an endless axis. */
static bool read_side(scanner_t *scanner, slong *side) {
    const char *at = scanner->at = after_blanks(scanner->at);
    if (!is_known_name(scanner, at) && (scan_take_word(scanner, "inf") || scan_take(scanner, "∞")))
        *side = 0;
    else if (!read_integer(scanner, WITHIN_LINE, side, "a side"))
        return false;
    else if (*side < 1)
        return scan_fail(scanner, at, "a side must be at least 1, or inf");
    scan_skip(scanner);
    return true;
}

static bool read_sides(scanner_t *scanner, sites_t *sites) {
    const char *at = after_blanks(scanner->at);
    int count = 0;
    do {
        if (!read_side(scanner, sites->sides + count++))
            return false;
    } while (count < sites->axis_count && scan_take(scanner, ","));
    if (*scanner->at == ',' || (count > 1 && count < sites->axis_count))
        return scan_fail(scanner, at, "give one side for all axes, or one for each");
    double volume = 1;
    for (int axis = 0; axis < sites->axis_count; axis++) {
        sites->sides[axis] = sites->sides[axis % count];
        volume *= (double)sites->sides[axis];
        if ((sites->sides[axis] == 0) != (sites->sides[0] == 0))
            return scan_fail(scanner, at, "either all axes are endless or none is");
    }
    return volume <= LIMIT_SITES ||
           scan_limit(scanner, at,
                      "this torus is past the limit of %d sites; leave out the sides for the endless lattice",
                      LIMIT_SITES);
}

bool read_sites(reader_t *reader) {
    scanner_t *scanner = &reader->scanner;
    if (!reader_once(reader, &reader->sites_at, "\"sites\"") || !reader_use_form(reader, FORM_STEPS))
        return false;
    if (reader->variables_at || reader->block_count > 0)
        return scan_fail(scanner, reader->statement,
                         "\"sites\" must stand above the variables and the steps");
    sites_t *sites = reader->input->sites = allocate(1, sizeof(sites_t));
    sites->stencil = &reader->input->system;
    do {
        if (!read_axis(reader, sites))
            return false;
    } while (scan_take(scanner, ","));
    return !scan_take(scanner, "=") || read_sides(scanner, sites);
}

static bool can_unroll(const system_t *stencil, slong volume, slong blocks) {
    slong q = stencil->q * volume, degree = field_degree(stencil->field);
    if (volume == 0 || q * degree > LIMIT_Q ||
        q * q * degree * degree * stencil->distinct_count > LIMIT_ENTRIES ||
        q * q * blocks > LIMIT_PADDED_ENTRIES)
        return false;
    return stencil->parameter_count == 0 ||
           (q * degree <= LIMIT_PARAMETER_Q && q * degree * (stencil->t + 1) <= LIMIT_PARAMETER_VARIABLES);
}

/* The indices of the site follow those of the variable. */
static char *name_on_site(const sites_t *sites, const char *variable, slong site, slong volume) {
    int length = (int)strcspn(variable, "]");
    char *name = string_printf("%.*s", length, variable);
    for (int axis = 0; axis < sites->axis_count; axis++) {
        volume /= sites->sides[axis];
        string_append(&name, "%c%ld", axis == 0 && !variable[length] ? '[' : ',',
                      site / volume % sites->sides[axis]);
    }
    string_append(&name, "]");
    return name;
}

/* Moves the stencil into sites->cell, and leaves the case an empty system for the whole torus. */
static void move_to_cell(dlce_case *input, slong volume) {
    sites_t *sites = input->sites;
    dlce_case *cell = sites->cell = allocate(1, sizeof *cell);
    *cell = (dlce_case){
        .system = input->system, .fingerprints = input->fingerprints, .variables = input->variables};
    sites->stencil = &cell->system;
    input->fingerprints = (fingerprints_t){0};
    system_init(&input->system, cell->system.q * volume);
    system_copy_parameters(&input->system, &cell->system, -1);
    input->variables = allocate(input->system.q, sizeof(char *));
    for (slong k = 0; k < input->system.q; k++)
        input->variables[k] = name_on_site(sites, cell->variables[k / volume], k % volume, volume);
}

bool finish_sites(reader_t *reader) {
    dlce_case *input = reader->input;
    if (!input->sites)
        return true;
    input->sites->variables = input->variables;
    slong volume = sites_volume(input->sites);
    if (!can_unroll(&input->system, volume, reader->block_count))
        return (reader->vector_count == 0 && !reader->effective_at) ||
               (volume > 0 ? scan_limit : scan_fail)(&reader->scanner, reader->sites_at,
                                                     "states, boundary values and effective actions need a "
                                                     "torus within the limit of %d variables on a "
                                                     "slice",
                                                     LIMIT_Q);
    move_to_cell(input, volume);
    for (slong n = 0; n <= reader->step_count; n++)
        reader->sizes[n] *= volume;
    return unroll_steps(reader) && assembly_finish(&reader->assembly);
}
