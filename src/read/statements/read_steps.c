/* `step` blocks with their matrices or their action. */

#include "read/statements/parts.h"
#include "read/steps/action_terms.h"
#include "read/steps/assembly.h"

struct step_block {
    number_step_t step;
    const char *given_at[MATRIX_COUNT]; /* NULL for a matrix that is not given */
    enum { BY_MATRICES, BY_ACTION, BY_MAP } given;
    quadratic_t
        terms; /* those of the action that are not yet in its K: the linear ones, and with sites all */
    const char *constant_at; /* the first formula with a constant term, or NULL */
};

static void keep_linear_terms(dlce_case *input, const struct step_block *block) {
    input->linear_terms = grow(input->linear_terms, input->linear_count, sizeof(linear_terms_t));
    linear_terms_t *kept = input->linear_terms + input->linear_count++;
    kept->repeat = block->step.repeat;
    scalar_init(&kept->constant);
    scalar_set(&kept->constant, &block->terms.constant.value);
    for (const monomial_t *term = block->terms.terms; term && term < block->terms.terms + block->terms.count;
         term++)
        if (term->second == NO_VARIABLE) {
            kept->terms = grow(kept->terms, kept->count, sizeof(linear_term_t));
            linear_term_t *added = kept->terms + kept->count++;
            added->variable = term->first;
            scalar_init(&added->coefficient);
            scalar_set(&added->coefficient, &term->coefficient.value);
        }
}

/* Turns the action of the last block, if it has one, into matrices. */
static bool close_block(reader_t *reader) {
    struct step_block *block = reader->block_count > 0 ? reader->blocks + reader->block_count - 1 : NULL;
    if (!block || block->given != BY_ACTION)
        return true;
    if (!quadratic_collect(&reader->scanner, block->step.at, &block->terms) ||
        (reader->sites_at && !action_add_to_stencil(&reader->scanner, &reader->action, &block->terms)))
        return false;
    slong entries = reader->action.count + reader->variable_count;
    dynamical_to_step(&block->step, &reader->action);
    return reader_count_entries(reader, entries) &&
           check_step_count(&reader->scanner, block->step.at, reader->variable_count, reader->block_count);
}

static struct step_block *add_block(reader_t *reader, slong repeat) {
    reader->blocks = grow(reader->blocks, reader->block_count, sizeof *reader->blocks);
    struct step_block *block = reader->blocks + reader->block_count++;
    block->step = (number_step_t){.repeat = repeat, .at = reader->statement};
    quadratic_init(&block->terms);
    return block;
}

bool read_step(reader_t *reader) {
    slong repeat;
    if (!reader_use_form(reader, FORM_STEPS) || !reader_repeat(reader, &repeat) ||
        !reader_add_steps(reader, repeat) || !close_block(reader))
        return false;
    add_block(reader, repeat);
    background_begin_step(reader);
    return true;
}

/* The block of the step above; NULL, after failing, if there is none. */
static struct step_block *present_block(reader_t *reader, const char *what) {
    if (reader->block_count > 0)
        return reader->blocks + reader->block_count - 1;
    scan_fail(&reader->scanner, reader->statement, "%s belongs to a step; put a line \"step\" above it",
              what);
    return NULL;
}

static bool refuse_mixture(reader_t *reader) {
    return scan_fail(&reader->scanner, reader->statement,
                     "a step has either matrices or an action or a map, not two of them");
}

static bool read_step_matrix(reader_t *reader, int which) {
    const char *name = matrix_names[which];
    struct step_block *block = present_block(reader, name);
    return block && (block->given == BY_MATRICES || refuse_mixture(reader)) &&
           reader_once(reader, block->given_at + which, name) && reader_equals(reader) &&
           (which == MATRIX_R ? reader_matrix : reader_symmetric_matrix)(reader, block->step.matrices + which,
                                                                         name);
}

bool read_L(reader_t *reader) {
    return read_step_matrix(reader, MATRIX_L);
}

bool read_R(reader_t *reader) {
    return read_step_matrix(reader, MATRIX_R);
}

bool read_Rbar(reader_t *reader) {
    return read_step_matrix(reader, MATRIX_RBAR);
}

static bool is_begun(const struct step_block *block) {
    return block->given_at[MATRIX_L] || block->given_at[MATRIX_R] || block->given_at[MATRIX_RBAR];
}

static bool fill_block(reader_t *reader, struct step_block *block, const number_step_t *step) {
    block->given = BY_MAP;
    for (int which = 0; which < MATRIX_COUNT; which++) {
        block->given_at[which] = reader->statement;
        number_matrix_init_copy(block->step.matrices + which, step->matrices + which);
    }
    return reader_count_entries(reader, step->matrices->rational.rows * step->matrices->rational.rows);
}

bool read_map(reader_t *reader) {
    struct step_block *block = present_block(reader, "a map");
    if (!block || (is_begun(block) && !refuse_mixture(reader)) || !reader_equals(reader))
        return false;
    number_step_t steps[2] = {0};
    slong count = read_map_steps(reader, steps), repeat = block->step.repeat;
    bool done = count > 0 && fill_block(reader, block, steps);
    if (done && count == 2) {
        block->step.repeat = 1;
        done = reader_add_steps(reader, repeat);
        for (slong k = 1; done && k < 2 * repeat; k++)
            done = fill_block(reader, add_block(reader, 1), steps + k % 2);
    }
    number_step_clear(steps);
    number_step_clear(steps + 1);
    return done;
}

/* Adds a formula to the action of the last block, and may take its coefficients. */
static bool add_terms(reader_t *reader, const char *at, quadratic_t *action) {
    scanner_t *scanner = &reader->scanner;
    struct step_block *block = reader->blocks + reader->block_count - 1;
    quadratic_t *waiting = &block->terms;
    if (reader->sites_at && !action_centre(scanner, at, action))
        return false;
    if (!reader->input->has_background && !number_is_zero(&action->constant)) {
        block->constant_at = block->constant_at ? block->constant_at : at;
        if (!number_apply(scanner, at, &waiting->constant, '+', &action->constant))
            return false;
    }
    for (monomial_t *term = action->terms; term && term < action->terms + action->count; term++)
        if (reader->sites_at || term->second == NO_VARIABLE)
            number_swap(quadratic_add_term(waiting, term->first, term->second, term->at), &term->coefficient);
    return reader->sites_at || action_add(scanner, &reader->action, action);
}

static bool begin_action(reader_t *reader) {
    struct step_block *block = present_block(reader, "an action");
    if (!block || block->given == BY_ACTION)
        return block != NULL;
    if (is_begun(block))
        return refuse_mixture(reader);
    if (reader->variable_count == 0)
        return scan_fail(
            &reader->scanner, reader->statement,
            "an action needs names for its variables; put a line such as \"variables x, y\" above it");
    block->given = BY_ACTION;
    block->given_at[MATRIX_R] = reader->action_at = reader->statement;
    reader->action = dynamical_zero(reader->variable_count, reader->variable_count);
    return background_settle(reader, block->step.repeat);
}

/* No statement starts with a sign, so a line that does goes on with the formula. */
static bool read_formula_lines(scanner_t *scanner, quadratic_t *out) {
    bool done = expression_read_formula(scanner, WITHIN_LINE, out);
    while (done) {
        scanner_t ahead = *scanner;
        scan_skip_lines(&ahead);
        if (*ahead.at != '+' && *ahead.at != '-')
            break;
        scanner->at = ahead.at;
        quadratic_t more;
        quadratic_init(&more);
        done = expression_read_formula(scanner, WITHIN_LINE, &more) &&
               quadratic_apply(scanner, ahead.at, out, '+', &more);
        quadratic_clear(&more);
    }
    scan_skip(scanner);
    return done && (*scanner->at == ';' || scan_line_end(scanner));
}

bool read_action(reader_t *reader) {
    scanner_t *scanner = &reader->scanner;
    scanner->at = after_blanks(scanner->at);
    scan_take(scanner, "=");
    const char *at = after_blanks(scanner->at);
    quadratic_t action;
    quadratic_init(&action);
    bool done =
        begin_action(reader) && read_formula_lines(scanner, &action) && add_terms(reader, at, &action);
    quadratic_clear(&action);
    return done;
}

static const qsparse_t *shape(const struct step_block *block, int which) {
    return &block->step.matrices[which].rational;
}

/* `size` is that of the slice on which the block starts, or 0 for the first block. */
static bool check_block(scanner_t *scanner, const struct step_block *block, slong size) {
    const qsparse_t *R = shape(block, MATRIX_R);
    if (!block->given_at[MATRIX_R])
        return scan_fail(scanner, block->step.at, "this step has no R and no action");
    dlce_error error;
    int culprit = MATRIX_R;
    dlce_status status =
        check_step_shapes(shape(block, MATRIX_L), R, shape(block, MATRIX_RBAR), &culprit, &error);
    if (!scan_adopt(scanner, block->given_at[culprit], status, &error))
        return false;
    if (size && R->rows != size)
        return scan_fail(scanner, block->given_at[MATRIX_R],
                         "R is %ld x %ld, but the step before ends on a slice of size %ld; R has a row for "
                         "each variable of that slice",
                         R->rows, R->cols, size);
    if (block->step.repeat > 1 && R->rows != R->cols)
        return scan_fail(scanner, block->step.at,
                         "a repeated step must have a square R, but this one is %ld x %ld", R->rows, R->cols);
    return true;
}

/* A constant term counts only beside a source. */
static bool finish_linear_terms(reader_t *reader) {
    dlce_case *input = reader->input;
    const struct step_block *end = reader->blocks + reader->block_count;
    bool any = input->has_background, done = true;
    for (const struct step_block *block = reader->blocks; block < end && !input->has_background; block++)
        for (slong k = 0; done && k < block->terms.count; k++)
            if (block->terms.terms[k].second == NO_VARIABLE) {
                any = true;
                done = number_refuse_pi(&reader->scanner, block->terms.terms[k].at,
                                        &block->terms.terms[k].coefficient);
            }
    for (const struct step_block *block = reader->blocks; done && block < end; block++) {
        if (block->constant_at && !any)
            return scan_fail(
                &reader->scanner, block->constant_at,
                "the action has a constant term and no source; it changes nothing, so leave it out");
        done = number_refuse_pi(&reader->scanner, block->constant_at, &block->terms.constant);
        if (any)
            keep_linear_terms(input, block);
    }
    if (case_has_sources(input))
        case_add_note(input,
                      string_printf("the action has sources; matrices, bases, counts and stability are "
                                    "those of its quadratic part"));
    reader->assembly.sources_at = reader->action_at;
    return done;
}

bool finish_steps(reader_t *reader) {
    if (!close_block(reader))
        return false;
    if (reader->block_count == 0)
        return scan_fail(&reader->scanner, reader->scanner.at, "there is no step in this file");
    slong q = 0, slice = 0;
    reader->sizes = allocate(reader->step_count + 1, sizeof(slong));
    for (slong b = 0; b < reader->block_count; b++) {
        const struct step_block *block = reader->blocks + b;
        if (!check_block(&reader->scanner, block, reader->sizes[slice]))
            return false;
        if (block->given != BY_ACTION && (reader->sites_at || reader->input->has_background))
            return scan_fail(&reader->scanner, block->step.at, "with %s, each step needs an action",
                             reader->sites_at ? "sites" : "a background");
        const qsparse_t *R = shape(block, MATRIX_R);
        reader->sizes[slice] = R->rows;
        for (slong k = 0; k < block->step.repeat; k++)
            reader->sizes[++slice] = R->cols;
        q = FLINT_MAX(q, FLINT_MAX(R->rows, R->cols));
    }
    bool done = finish_linear_terms(reader) &&
                assembly_begin(&reader->assembly, reader->form_at, q, reader->block_count);
    for (slong b = 0; done && b < reader->block_count; b++)
        done = assembly_append(&reader->assembly, &reader->blocks[b].step);
    return done;
}

bool unroll_steps(reader_t *reader) {
    slong q = reader->input->system.q;
    bool done = true;
    for (struct step_block *block = reader->blocks; done && block < reader->blocks + reader->block_count;
         block++) {
        dynamical_t K = dynamical_zero(q, q);
        done = action_add_on_torus(&reader->scanner, &K, &block->terms, reader->input->sites);
        number_step_clear(&block->step);
        dynamical_to_step(&block->step, &K);
        done = done && assembly_append(&reader->assembly, &block->step);
    }
    return done;
}

void clear_steps(reader_t *reader) {
    for (slong b = 0; b < reader->block_count; b++) {
        number_step_clear(&reader->blocks[b].step);
        quadratic_clear(&reader->blocks[b].terms);
    }
    flint_free(reader->blocks);
    dynamical_clear(&reader->action);
}
