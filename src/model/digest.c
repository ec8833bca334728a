#include "model/case.h"

#include "base/line.h"
#include "base/parallel.h"
#include "model/sources.h"
#include "number/evaluate.h"
#include "svd/radii.h"

#include <string.h>

static void hash_line(struct sha256_ctx *hash, const char *line) {
    sha256_update(hash, strlen(line), (const uint8_t *)line);
    sha256_update(hash, 1, (const uint8_t *)"\n");
}

/* Threads spell batches of rows, and these are hashed in order. */
typedef struct {
    struct sha256_ctx *hash;
    const qsparse_t *a;
    slong count;
    line_t *batches;
} hashing_t;

static void spell_rows(void *context, slong batch) {
    const hashing_t *work = context;
    const qsparse_t *a = work->a;
    line_t lines = {0};
    for (slong i = a->rows * batch / work->count; i < a->rows * (batch + 1) / work->count; i++)
        for (slong k = a->start[i]; k < a->start[i + 1]; k++) {
            line_put_word(&lines, i);
            line_put(&lines, " ");
            line_put_word(&lines, a->column[k]);
            line_put(&lines, " ");
            line_put_rational(&lines, a->value + k);
            line_put(&lines, "\n");
        }
    work->batches[batch] = lines;
}

static void hash_rows(void *context, slong batch) {
    const hashing_t *work = context;
    const line_t *lines = work->batches + batch;
    if (lines->length > 0)
        sha256_update(work->hash, lines->length, (const uint8_t *)lines->text);
    flint_free(lines->text);
}

static void hash_matrix(struct sha256_ctx *hash, const char *name, const qsparse_t *a) {
    enum { ENTRIES_AT_ONCE = 1 << 12 };
    slong count = qsparse_count(a) / ENTRIES_AT_ONCE + 1;
    hashing_t work = {hash, a, count, allocate(count, sizeof(line_t))};
    hash_line(hash, name);
    parallel_for(count, parallel_jobs(), spell_rows, hash_rows, &work);
    flint_free(work.batches);
}

static void hash_exact(struct sha256_ctx *hash, const char *name, const step_t *step,
                       const qsparse_t *which) {
    qsparse_t block_form = {0};
    if (step->field)
        step_init_exact(&block_form, step, which);
    hash_matrix(hash, name, step->field ? &block_form : which);
    qsparse_clear(&block_form);
}

static void hash_and_free(struct sha256_ctx *hash, char *text) {
    sha256_update(hash, strlen(text) + 1, (const uint8_t *)text);
    flint_free(text);
}

/* Any generator but a plain radical is told by its polynomial, and by how many real roots of that lie above
 * it.
 */
static void hash_field(struct sha256_ctx *hash, const surd_field_t *field) {
    for (slong k = 0; field && k < field->height; k++) {
        const generator_t *generator = &field->floors[k]->generator;
        if (generator_is_plain(generator)) {
            slong start[] = {0, 1}, column = 0;
            hash_matrix(hash, "sqrt", &(qsparse_t){1, 1, start, &column, generator->radicand.coordinates});
            continue;
        }
        slong degree = qqbar_degree(generator->value), place = 0;
        qqbar_ptr roots = _qqbar_vec_init(degree);
        qqbar_conjugates(roots, generator->value);
        while (!qqbar_equal(roots + place, generator->value))
            place++;
        hash_and_free(hash, fmpz_poly_get_str(QQBAR_POLY(generator->value)));
        hash_and_free(hash, string_printf("%ld", place));
        _qqbar_vec_clear(roots, degree);
    }
}

/* Each term with its powers of the parameters and the shifts, and over a field with its element of the basis.
 */
static void hash_terms(struct sha256_ctx *hash, const scalar_t *f, const system_t *system, int axes) {
    slong count;
    scalar_monomial_t *terms = scalar_monomials(&count, f);
    line_t line = {0};
    for (const scalar_monomial_t *term = terms; term < terms + count; term++)
        for (slong s = field_degree(term->coefficient.field) - 1; s >= 0; s--) {
            if (fmpq_is_zero(term->coefficient.coordinates + s))
                continue;
            line_put(&line, "+");
            line_put_rational(&line, term->coefficient.coordinates + s);
            for (slong j = 0; j < system->parameter_count + axes + (system->field != NULL); j++) {
                slong axis = j - system->parameter_count;
                line_put(&line, " ");
                line_put_word(&line, axis == axes
                                         ? s
                                         : (slong)term->exponents[axis < 0 ? system->parameters[j].symbol
                                                                           : SYMBOL_SHIFT + axis]);
            }
        }
    hash_and_free(hash, string_printf("%.*s", (int)line.length, line.text ? line.text : ""));
    flint_free(line.text);
    scalar_monomials_free(terms, count);
}

static void hash_function(struct sha256_ctx *hash, const scalar_t *x, const system_t *system, int axes) {
    if (system->field || system->parameter_count > 1 || axes > 0) {
        scalar_t *above = scalar_vec_init(2), *below = above + 1;
        scalar_denominator(below, x);
        scalar_mul(above, x, below);
        hash_terms(hash, above, system, axes);
        hash_terms(hash, below, system, axes);
        scalar_vec_clear(above, 2);
        return;
    }
    fmpz_poly_q_t f;
    fmpz_poly_q_init(f);
    scalar_get_univariate(f, x);
    hash_and_free(hash, fmpz_poly_get_str(f->num));
    hash_and_free(hash, fmpz_poly_get_str(f->den));
    fmpz_poly_q_clear(f);
}

static void hash_functions(struct sha256_ctx *hash, const system_t *system, int axes) {
    hash_and_free(hash, string_printf("parameter %ld %ld", system->q, system->t));
    hash_field(hash, system->field);
    for (slong n = 0; n < system->t; n++)
        hash_and_free(hash, string_printf("%ld", system->kind[n]));
    for (slong m = 0; m < system->distinct_count * MATRIX_COUNT; m++) {
        step_matrix_t a = step_matrix(system->distinct + m / MATRIX_COUNT, m % MATRIX_COUNT);
        for (slong i = 0; i < a.sparse.rows; i++)
            for (slong k = a.sparse.start[i]; k < a.sparse.start[i + 1]; k++) {
                scalar_t entry = step_matrix_entry(&a, k);
                hash_and_free(hash, string_printf("%ld %ld %ld", m, i, a.sparse.column[k]));
                hash_function(hash, &entry, system, axes);
            }
    }
}

/* The sites are NULL unless the system is their stencil. */
static void system_digest(char out[SHA256_TEXT_SIZE], const system_t *system, const sites_t *sites) {
    struct sha256_ctx hash;
    sha256_init(&hash);
    for (int axis = 0; sites && axis < sites->axis_count; axis++)
        hash_and_free(&hash, string_printf("side %ld", sites->sides[axis]));
    if (system->parameter_count > 0 || sites) {
        hash_functions(&hash, system, sites ? sites->axis_count : 0);
        sha256_finish(out, &hash);
        return;
    }
    char(*steps)[SHA256_TEXT_SIZE] = allocate(system->distinct_count, SHA256_TEXT_SIZE);
    for (slong k = 0; k < system->distinct_count; k++) {
        const step_t *step = system->distinct + k;
        hash_exact(&hash, "L", step, &step->L);
        hash_exact(&hash, "R", step, &step->R);
        hash_exact(&hash, "Rbar", step, &step->Rbar);
        sha256_finish(steps[k], &hash);
    }
    snprintf(out, SHA256_TEXT_SIZE, "%ld", system->q);
    hash_line(&hash, out);
    hash_field(&hash, system->field);
    for (slong n = 0; n < system->t; n++)
        hash_line(&hash, steps[system->kind[n]]);
    sha256_finish(out, &hash);
    flint_free(steps);
}

void case_stencil_digest(char out[SHA256_TEXT_SIZE], const dlce_case *input) {
    system_t stencil = *input->sites->stencil; /* shares its steps */
    stencil.field = input->system.field;
    system_digest(out, &stencil, input->sites);
}

void case_matrices_digest(char out[SHA256_TEXT_SIZE], const dlce_case *input) {
    const system_t *system = &input->system;
    system_digest(out, system, case_is_stencil(input) ? input->sites : NULL);
    if (!case_is_complex(input) && !input->radii)
        return;
    struct sha256_ctx hash;
    sha256_init(&hash);
    hash_line(&hash, out);
    if (case_is_complex(input))
        hash_line(&hash, "complex");
    if (input->radii)
        hash_matrix(&hash, input->radii->is_uniform ? "radius" : "radii", &input->radii->entries);
    for (slong n = 0; n < system->t; n++) {
        const step_t *step = system_step(system, n);
        snprintf(out, SHA256_TEXT_SIZE, "%ld %ld", step->R.rows / step_parts(step),
                 step->R.cols / step_parts(step));
        hash_line(&hash, out);
    }
    sha256_finish(out, &hash);
}

typedef struct {
    struct sha256_ctx *hash;
    const dlce_case *input;
} source_hash_t;

static void hash_term(const source_term_t *term, void *context) {
    const source_hash_t *work = context;
    const dlce_case *input = work->input;
    hash_and_free(work->hash, string_printf("%ld", term->variable));
    if (!term->text)
        hash_function(work->hash, term->coefficient, &input->system,
                      case_is_stencil(input) ? input->sites->axis_count : 0);
    else
        hash_and_free(work->hash, string_printf("%s", term->text));
}

/* Numbers go by their coordinates. Functions go as entries do, and other terms as they are spelt. */
static void hash_run(struct sha256_ctx *hash, const dlce_case *input, slong k) {
    const sources_t *sources = input->system.sources;
    for (slong j = 0; sources && j < fmpq_mat_ncols(sources->terms); j++) {
        if (fmpq_is_zero(fmpq_mat_entry(sources->terms, k, j)))
            continue;
        line_t line = {0};
        line_put_word(&line, j);
        line_put(&line, " 0 ");
        line_put_rational(&line, fmpq_mat_entry(sources->terms, k, j));
        line_put(&line, "\n");
        sha256_update(hash, line.length, (const uint8_t *)line.text);
        flint_free(line.text);
    }
    if (!sources)
        case_visit_sources(input, k, hash_term, &(source_hash_t){hash, input});
}

void case_digest(char out[SHA256_TEXT_SIZE], const dlce_case *input) {
    case_matrices_digest(out, input);
    if (!case_has_sources(input))
        return;
    struct sha256_ctx hash, run;
    sha256_init(&hash);
    hash_line(&hash, out);
    hash_line(&hash, "sources");
    for (slong k = 0; k < input->linear_count; k++) {
        sha256_init(&run);
        hash_run(&run, input, k);
        sha256_finish(out, &run);
        for (slong n = 0; n < input->linear_terms[k].repeat; n++)
            hash_line(&hash, out);
    }
    sha256_finish(out, &hash);
}
