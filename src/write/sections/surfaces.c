#include "write/sections/surfaces.h"

#include "parameter/generic_history.h"
#include "text/text.h"
#include "write/sections/trajectories.h"
#include "write/shared/shown.h"
#include "write/shared/slice_counts.h"
#include "write/shared/sparse_basis.h"

/* docs/histories.md gives these to users. */
enum { LARGEST_Q_FOR_VECTORS = 6, MOST_LINES = 40 };

/* Starts a section, unless the bases are too large to show. Always needs bases_clear. */
static bool init_bases(bases_t *bases, page_t *page, const char *title, bool wanted, bool representatives) {
    const global_t *global = &page->result->global;
    *bases = (bases_t){0};
    if (wanted && bases_init(bases, global, NULL) == DLCE_OK) {
        page_heading(page, "%s", title);
        return true;
    }
    if (wanted || bases_check_size(global, NULL) != DLCE_OK)
        page_omit(page, "%s: the case is past the limits of the exact bases.", title);
    else if (!representatives)
        page_omit(page, "%s" ASIDE(": `--all-values` lists them") ".", title);
    else if (global->trace)
        page_omit(page, "%s: with irrational entries, they are shown for at most %d variables and %d steps.",
                  title, SMALL_HISTORY_Q, SMALL_HISTORY_STEPS);
    else
        page_omit(page, "%s: a full certificate" ASIDE(" (`--cert FILE`)") " has the exact bases.", title);
    return false;
}

static void write_constraints(page_t *page, const bases_t *bases, const trajectory_t *particular, slong n) {
    fmpq_mat_t rows;
    surface_rows_init(rows, bases, particular, n, &page->options);
    variables_t variables = variables_of_state(page->result->input, n);
    equations_t equations;
    equations_init_rows(&equations, rows, &variables, &page->options);
    page_equations(page, &equations);
    page_shows(page, SUBJECT_SURFACES);
    fmpq_mat_clear(rows);
}

/* Whether the slice's equations read like those of the slice before it. */
static bool repeats_previous(const page_t *page, const bases_t *bases, slong n) {
    const global_t *global = bases->global;
    return n > 0 && !page->result->input->lattice && !global->system->sources &&
           global->slices[n].active == global->slices[n - 1].active &&
           global->slices[n].dim == global->slices[n - 1].dim &&
           fmpq_mat_equal(bases->surface + n, bases->surface + n - 1);
}

static void write_classes(page_t *page, slong n) {
    slong counts[SLICE_COUNTS];
    slice_counts(counts, &page->result->global, n);
    slong first = counts[SLICE_FIRST_CLASS], second = counts[SLICE_SECOND_CLASS];
    char *classes = first > 0 ? string_printf("%ld first-class%s", first, second > 0 ? " and " : "") : NULL;
    if (second > 0)
        string_append(&classes, "%ld second-class", second);
    page_text(page, "Slice %ld has %s constraint%s:", n, classes, text_plural(first + second));
    flint_free(classes);
}

static void write_surface(page_t *page, const bases_t *bases, const trajectory_t *particular, slong n,
                          bool after_previous) {
    slong counts[SLICE_COUNTS];
    slice_counts(counts, bases->global, n);
    if (after_previous && repeats_previous(page, bases, n)) {
        page_text(page, "Slice %ld has the same as slice %ld.", n, n - 1);
        return;
    }
    write_classes(page, n);
    write_constraints(page, bases, particular, n);
    if (counts[SLICE_FIRST_CLASS] > 0 &&
        bases->global->system->q <= (page->options.all_values ? SMALL_HISTORY_Q : LARGEST_Q_FOR_VECTORS)) {
        page_text(page, "Its ω-null %s are spanned by%s",
                  bases->global->system->sources ? "directions" : "states",
                  counts[SLICE_VIRTUAL] > 0 ? " the virtual variables and" : "");
        vector_writer_columns(&(vector_writer_t){.page = page}, "", bases->null + n, n);
    }
}

/* Those of a single step are shown with that step. */
static bool has_surfaces(const global_t *global) {
    return global->system->t > 1 &&
           slice_total(global, SLICE_FIRST_CLASS) + slice_total(global, SLICE_SECOND_CLASS) > 0;
}

void section_surfaces(page_t *page) {
    const global_t *global = &page->result->global;
    if (!has_surfaces(global))
        return;
    char *title = markup("The constraints of each $Dₙ$");
    bases_t bases = {0};
    const system_t *system = global->system;
    bool all = page->options.all_values || history_is_small(system);
    bool middle = !all && surface_is_shown(page->result, &page->options, system->t / 2);
    trajectory_t particular = {0};
    dlce_status status = all || middle ? particular_init_global(&particular, global, NULL) : DLCE_OK;
    if (status != DLCE_OK)
        page_omit(page, "%s: %s.", title,
                  status == DLCE_FALSE ? "there is no solution, so each is empty"
                                       : "a solution with the sources is past the limits");
    bool shown = status == DLCE_OK && init_bases(&bases, page, title, all || middle, false);
    for (slong n = 0; shown && n <= system->t; n++)
        if (surface_is_shown(page->result, &page->options, n))
            write_surface(page, &bases, &particular, n, all);
    if (shown && middle)
        page_omit(page, "The constraints of the other $Dₙ$" ASIDE(": `--all-values` lists them") ".");
    flint_free(title);
    trajectory_clear(&particular);
    bases_clear(&bases);
}

/* Unasked, only the middle slice is shown. */
void section_generic_surfaces(page_t *page) {
    const dlce_case *input = page->result->input;
    slong t = input->system.t, shown = 0;
    if (!has_surfaces(&page->result->global))
        return;
    for (slong n = 0; n <= t; n++) {
        if (!surface_is_shown(page->result, &page->options, n))
            continue;
        if (shown++ == 0)
            page_heading(page, "The constraints of each $Dₙ$");
        write_classes(page, n);
        variables_t variables = variables_of_state(input, n);
        equations_t equations = {.omitted = 2 * input->system.q - page->result->global.slices[n].dim -
                                            slice_virtual_count(&page->result->global, n)};
        scalar_mat_t rows;
        if (generic_init_surface(&rows, &input->system, n, meter_for_basis(&page->options)))
            equations_init_functions(&equations, &rows, &variables, &page->options);
        page_equations(page, &equations);
        page_shows(page, SUBJECT_SURFACES);
    }
    if (!page->options.all_values)
        page_omit(page, "The constraints of %s $Dₙ$" ASIDE(": `--all-values` lists them") ".",
                  shown ? "the other" : "each");
}

static void write_representatives(page_t *page, const bases_t *bases) {
    slong pairs = bases->global->propagating, t = bases->global->system->t;
    vector_writer_t writer = {.page = page};
    if (page->result->solvability)
        page_text(page, "Here the sources are left out.");
    page_text(page,
              "On every slice $ω(Qᵢ, Pⱼ) = δᵢⱼ$ and $ω(Qᵢ, Qⱼ) = ω(Pᵢ, Pⱼ) = 0$. Every solution is a "
              "combination of these and an ω-null one, so they identify the reduced spaces of all slices.");
    for (slong k = 0; k < 2 * pairs; k++) {
        char *name = text_subscripted(k % 2 ? "P" : "Q", k / 2 + 1);
        page_text(page, "The solution $%s$:", name);
        flint_free(name);
        solution_set_t set = {.solved = true, .last = t, .solution = bases->solutions[k / 2 + k % 2 * pairs]};
        vector_writer_solutions(&writer, &set, 0, t, "");
    }
    vector_writer_legend(&writer);
    if (writer.abbreviated)
        page_text(page, "This is shortened; a full certificate" ASIDE(
                            " (`--cert FILE`)") " has the solutions exactly.");
}

/* Every state of a single regular step represents itself. */
void section_representatives(page_t *page) {
    const global_t *global = &page->result->global;
    const system_t *system = global->system;
    if (global->propagating == 0 || (system->t == 1 && global->propagating == system->q))
        return;
    if (system->field) {
        page_omit(page, "Representative solutions" ASIDE(
                            ": with irrational entries, give a `state` to see its solution") ".");
        return;
    }
    bool few = system->q <= LARGEST_Q_FOR_VECTORS && 2 * global->propagating * (system->t + 2) <= MOST_LINES;
    if (!few && !page->options.all_values && history_is_small(system)) {
        page_omit(page, "Representative solutions" ASIDE(": `--all-values` lists them") ".");
        return;
    }
    bases_t bases;
    if (init_bases(&bases, page, "Representative solutions", history_is_small(system), true))
        write_representatives(page, &bases);
    bases_clear(&bases);
}
