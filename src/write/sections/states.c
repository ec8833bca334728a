#include "write/sections/states.h"

#include "history/equivalence.h"
#include "text/text.h"
#include "write/sections/trajectories.h"

/* docs/histories.md gives these to users. */
enum { STATES_COMPARED = 8, STATES_COMPARED_ON_REQUEST = 64 };

bool query_of_coordinates(query_t *at, const dlce_result *result, const state_t *state, key_id_t key) {
    slong n = state->slice - (key == KEY_YDDOT);
    if (n < 0 || n == result->input->system.t || result->solvability)
        return false;
    *at =
        (query_t){.result = result, .step = result_step(result, n), .slice = state->slice, .state = state->y};
    return !query_lacks(at, key);
}

static void write_coordinates(page_t *page, const state_t *state, key_id_t key) {
    enum { LONGEST_ENTRY = 80 };
    room_t room = {page->options.all_values ? WORD_MAX : 2 * LONGEST_VECTOR, 1, LONGEST_ENTRY,
                   page->medium->room.places};
    query_t at;
    if (!query_of_coordinates(&at, page->result, state, key))
        return;
    matrix_text_t column;
    matrix_text_init_key(&column, key, &at, &room);
    char *vector = column.cells ? matrix_text_vector(&column) : NULL;
    if (vector)
        page_display(page, "", "$%s %s %s$", keys[key].symbol, matrix_text_relation(&column), vector);
    else
        page_display(page, "", "$%s$ is too large to show here" ASIDE("; `--all-values` writes it out"),
                     keys[key].symbol);
    flint_free(vector);
    matrix_text_clear(&column);
}

static void write_breach(vector_writer_t *writer, const course_t *course, slong slice) {
    variables_t variables = variables_of_state(writer->page->result->input, slice);
    vector_writer_breach(writer, &course->breach, &variables);
}

static void write_surface(vector_writer_t *writer, const course_t *course, slong slice, const char *side) {
    if (course->broken > 0) {
        page_text(writer->page, "It is off the %s-constraint surface, and breaks %ld constraint%s%s:", side,
                  course->broken, text_plural(course->broken), course->broken > 1 ? ", such as" : "");
        write_breach(writer, course, slice);
        return;
    }
    bool regular = course->step.freedom + course->step.virtual_freedom == 0;
    page_text(writer->page, "It is on the %s-constraint surface%s.", side,
              regular                             ? ", which is all of phase space"
              : writer->page->result->solvability ? ""
              : course->null                      ? ", in its ω-null space"
              : course->representative            ? ", in its representative space"
                                                  : ", with a part in its ω-null space");
}

typedef struct {
    slong sign;
    const char *one_step, *whole, *parameter;
} way_t;

static const way_t FORWARD = {1, "One step forward,", "Forward", "λ"};
static const way_t BACKWARD = {-1, "One step backward,", "Backward", "μ"};

static void write_solution_set(vector_writer_t *writer, const solution_set_t *set, const char *title,
                               slong next, slong reach, const char *symbol) {
    char *freedom = freedom_text(set->freedom);
    page_text(writer->page, "%s to slice %ld, with %s:", title, reach, freedom);
    flint_free(freedom);
    vector_writer_solutions(writer, set, next, reach, symbol);
}

static void write_course(vector_writer_t *writer, const course_t *course, slong slice, const way_t *way) {
    const solution_set_t *set = course_solutions(course, slice);
    slong next = slice + way->sign;
    if (!set)
        return;
    /* Later constraints may fix what the first step leaves free, so then that step is worth seeing alone. */
    if (set != &course->step && course->step.freedom > 0)
        write_solution_set(writer, &course->step, way->one_step, next, next, way->parameter);
    write_solution_set(writer, set, way->whole, next, course->reach, way->parameter);
    if (course->breach.form.count > 0) {
        page_text(writer->page, "It cannot reach slice %ld, because of this constraint on slice %ld:",
                  course->reach + way->sign, slice);
        write_breach(writer, course, slice);
    } else if (course->reach != course->end) {
        page_text(writer->page, "Whether it gets further is undecided.");
    }
}

static void write_outcome(vector_writer_t *writer, const state_result_t *result) {
    slong slice = result->state->slice;
    const solution_set_t *forward = course_solutions(&result->forward, slice),
                         *backward = course_solutions(&result->backward, slice);
    slong count = result->extends ? (forward ? forward->freedom : 0) + (backward ? backward->freedom : 0) : 0;
    bool has_virtual =
        (forward && forward->virtual_freedom > 0) || (backward && backward->virtual_freedom > 0);
    char *surface = text_subscripted("D", slice), *freedom = freedom_text(count);
    if (result->stops)
        page_text(writer->page, "It is not on $%s$: no global solution passes through it.", surface);
    if (result->extends)
        page_text(writer->page, "It is on $%s$: it extends to a global solution, with %s.", surface, freedom);
    if (result->has_action) {
        char *action = vector_writer_number(writer, &result->action);
        page_text(writer->page, "The action on that solution%s is $%s$.",
                  has_virtual && writer->page->result->solvability ? ", with all that is free at zero,"
                  : count > 0                                      ? ", with the parameters at zero,"
                                                                   : "",
                  action);
        flint_free(action);
    }
    flint_free(surface);
    flint_free(freedom);
}

void section_state(page_t *page, slong k) {
    const state_result_t *result = page->result->history->states + k;
    const state_t *state = result->state;
    const system_t *system = &page->result->input->system;
    vector_writer_t writer = {.page = page};
    page_heading(page, "State on slice %ld (line %ld)", state->slice, state->line);
    vector_writer_given(&writer, "x", state->y, 0);
    vector_writer_given(&writer, "p", state->y, system->q);
    write_coordinates(page, state, KEY_YDOT);
    write_coordinates(page, state, KEY_YDDOT);
    if (state->slice < system->t)
        write_surface(&writer, &result->forward, state->slice, "pre");
    if (state->slice > 0)
        write_surface(&writer, &result->backward, state->slice, "post");
    write_course(&writer, &result->forward, state->slice, &FORWARD);
    write_course(&writer, &result->backward, state->slice, &BACKWARD);
    write_outcome(&writer, result);
    vector_writer_finish(&writer);
    page_shows(page, SUBJECT_STATES);
}

static slong state_count(const page_t *page) {
    return page->result->history ? page->result->history->state_count : 0;
}

void section_states(page_t *page) {
    for (slong k = 0; k < state_count(page); k++)
        section_state(page, k);
}

static const char *equivalence_text(const global_t *global, const state_result_t *y,
                                    const state_result_t *z) {
    if (y->stops || z->stops)
        return y->stops && z->stops ? "no: neither is on a solution" : "no: only one is on a solution";
    dlce_status status = states_are_equivalent(global, y->state->slice, y->state->y, z->state->y, NULL);
    return status == DLCE_OK ? "yes" : status == DLCE_FALSE ? "no" : "undecided";
}

static void add_pair(table_t *table, page_t *page, const state_result_t *y, const state_result_t *z) {
    query_t at = {
        .result = page->result, .slice = y->state->slice, .other_state = y->state->y, .state = z->state->y};
    fmpq_mat_t omega;
    keys[KEY_OMEGA].init_exact(omega, &at);
    char *value = vector_writer_entry(&(vector_writer_t){.page = page}, omega, 0, 0);
    table_add(table, "%ld", at.slice);
    table_add(table, "line %ld", y->state->line);
    table_add(table, "line %ld", z->state->line);
    table_add(table, "$%s$", value);
    table_add(table, "%s", equivalence_text(&page->result->global, y, z));
    flint_free(value);
    fmpq_mat_clear(omega);
}

void section_state_pairs(page_t *page) {
    static const table_column_t columns[] = {{.title = "slice"},
                                             {.title = "$y$"},
                                             {.title = "$z$"},
                                             {.title = "$ω(y, z)$"},
                                             {.title = "equivalent", .alignment = FLUSH_LEFT}};
    slong count =
        FLINT_MIN(state_count(page), page->options.all_values ? STATES_COMPARED_ON_REQUEST : STATES_COMPARED);
    table_t table;
    table_init(&table, columns, COUNT_OF(columns));
    for (slong j = 0; j < count; j++)
        for (slong k = j + 1; k < count; k++) {
            const state_result_t *y = page->result->history->states + j, *z = y + (k - j);
            if (y->state->slice == z->state->slice)
                add_pair(&table, page, y, z);
        }
    if (table.row_count == 0) {
        table_clear(&table);
        return;
    }
    page_heading(page, "Pairs of states");
    page_text(
        page,
        "Two states on $Dₙ$ are symplectically equivalent when they have the same $ω$ with all of $Dₙ$.");
    page_table(page, &table);
    if (count < state_count(page))
        page_text(page,
                  "Only the first %ld states are compared." ASIDE(
                      " `--all-values` takes %d, and a claim takes any two."),
                  count, STATES_COMPARED_ON_REQUEST);
    page_shows(page, SUBJECT_STATE_PAIRS);
}
