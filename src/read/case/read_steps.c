#include "read/case/read_steps.h"

#include "read/case/shapes.h"

struct step_block {
    number_step_t step;
    const char *given_at[MATRIX_COUNT]; /* NULL for a matrix that is not given */
    bool has_action;
};

/* Turns the action of the last block, if it has one, into matrices. */
static bool close_block(reader_t *reader) {
    struct step_block *block = reader->block_count > 0 ? reader->blocks + reader->block_count - 1 : NULL;
    if (!block || !block->has_action)
        return true;
    slong entries = reader->action.count + reader->variable_count;
    dynamical_to_step(&block->step, &reader->action);
    return reader_count_entries(reader, entries) &&
           check_step_count(&reader->scanner, block->step.at, reader->variable_count, reader->block_count);
}

bool read_step(reader_t *reader) {
    slong repeat;
    if (!reader_use_form(reader, FORM_STEPS) || !reader_repeat(reader, &repeat) ||
        !reader_add_steps(reader, repeat) || !close_block(reader))
        return false;
    reader->blocks = grow(reader->blocks, reader->block_count, sizeof *reader->blocks);
    reader->blocks[reader->block_count++].step = (number_step_t){.repeat = repeat, .at = reader->statement};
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
                     "a step has either matrices or an action, not both");
}

static bool read_step_matrix(reader_t *reader, int which) {
    const char *name = matrix_names[which];
    struct step_block *block = present_block(reader, name);
    return block && (!block->has_action || refuse_mixture(reader)) &&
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

static const monomial_t *find_linear_term(const quadratic_t *action) {
    for (slong k = 0; k < action->count; k++)
        if (action->terms[k].second == NO_VARIABLE)
            return action->terms + k;
    return NULL;
}

static bool check_quadratic(reader_t *reader, const char *at, quadratic_t *action) {
    scanner_t *scanner = &reader->scanner;
    if (find_linear_term(action) && !quadratic_collect(scanner, at, action))
        return false;
    const monomial_t *linear = find_linear_term(action);
    if (linear)
        return scan_fail(scanner, linear->at,
                         "the action has a term that is linear in %s%s; it must be quadratic, so expand it "
                         "about a solution first",
                         reader->variables[linear->first / 2], linear->first % 2 ? "'" : "");
    return number_is_zero(&action->constant) ||
           scan_fail(scanner, at, "the action has a constant term; it changes nothing, so leave it out");
}

/* The action is -x^T K x / 2, so c x_i x_j takes c from K_ij and K_ji, and c x_i^2 takes 2c from K_ii. */
static bool add_term(reader_t *reader, const monomial_t *term) {
    slong q = reader->variable_count, i = term->first / 2 + term->first % 2 * q,
          j = term->second / 2 + term->second % 2 * q;
    number_t *entry = dynamical_entry(&reader->action, i, j);
    return number_apply(&reader->scanner, term->at, entry, '-', &term->coefficient) &&
           (i != j || number_apply(&reader->scanner, term->at, entry, '-', &term->coefficient));
}

static bool begin_action(reader_t *reader) {
    struct step_block *block = present_block(reader, "an action");
    if (!block || block->has_action)
        return block != NULL;
    if (block->given_at[MATRIX_L] || block->given_at[MATRIX_R] || block->given_at[MATRIX_RBAR])
        return refuse_mixture(reader);
    if (reader->variable_count == 0)
        return scan_fail(
            &reader->scanner, reader->statement,
            "an action needs names for its variables; put a line such as \"variables x, y\" above it");
    block->has_action = true;
    block->given_at[MATRIX_R] = reader->action_at = reader->statement;
    reader->action = dynamical_zero(reader->variable_count, reader->variable_count);
    return true;
}

/* No statement starts with a sign, so a line that does goes on with the formula. */
static bool read_formula_lines(scanner_t *scanner, quadratic_t *out) {
    bool done = expression_read_formula(scanner, out);
    while (done) {
        scanner_t ahead = *scanner;
        scan_skip_lines(&ahead);
        if (*ahead.at != '+' && *ahead.at != '-')
            break;
        scanner->at = ahead.at;
        quadratic_t more;
        quadratic_init(&more);
        done = expression_read_formula(scanner, &more) && quadratic_apply(scanner, ahead.at, out, '+', &more);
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
        begin_action(reader) && read_formula_lines(scanner, &action) && check_quadratic(reader, at, &action);
    for (slong k = 0; done && k < action.count; k++)
        done = add_term(reader, action.terms + k);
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

bool finish_steps(reader_t *reader) {
    if (!close_block(reader))
        return false;
    slong q = 0, slice = 0;
    reader->sizes = allocate(reader->step_count + 1, sizeof(slong));
    for (slong b = 0; b < reader->block_count; b++) {
        const struct step_block *block = reader->blocks + b;
        if (!check_block(&reader->scanner, block, reader->sizes[slice]))
            return false;
        const qsparse_t *R = shape(block, MATRIX_R);
        reader->sizes[slice] = R->rows;
        for (slong k = 0; k < block->step.repeat; k++)
            reader->sizes[++slice] = R->cols;
        q = FLINT_MAX(q, FLINT_MAX(R->rows, R->cols));
    }
    bool done = assembly_begin(&reader->assembly, reader->form_at, q, reader->block_count);
    for (slong b = 0; done && b < reader->block_count; b++)
        done = assembly_append(&reader->assembly, &reader->blocks[b].step);
    return done;
}

void clear_steps(reader_t *reader) {
    for (slong b = 0; b < reader->block_count; b++)
        number_step_clear(&reader->blocks[b].step);
    flint_free(reader->blocks);
    dynamical_clear(&reader->action);
}
