#include "model/case.h"

#include "base/line.h"
#include "svd/radii.h"

#include <string.h>

static void hash_line(struct sha256_ctx *hash, const char *line) {
    sha256_update(hash, strlen(line), (const uint8_t *)line);
    sha256_update(hash, 1, (const uint8_t *)"\n");
}

static void hash_matrix(struct sha256_ctx *hash, const char *name, const qsparse_t *a) {
    hash_line(hash, name);
    line_t lines = {0};
    for (slong i = 0; i < a->rows; i++) {
        for (slong k = a->start[i]; k < a->start[i + 1]; k++) {
            line_put_word(&lines, i);
            line_put(&lines, " ");
            line_put_word(&lines, a->column[k]);
            line_put(&lines, " ");
            line_put_rational(&lines, a->value + k);
            line_put(&lines, "\n");
        }
        if (lines.length > 0)
            sha256_update(hash, lines.length, (const uint8_t *)lines.text);
        lines.length = 0;
    }
    flint_free(lines.text);
}

static void hash_exact(struct sha256_ctx *hash, const char *name, const step_t *step,
                       const qsparse_t *which) {
    qsparse_t block_form = {0};
    if (step->field)
        step_init_exact(&block_form, step, which);
    hash_matrix(hash, name, step->field ? &block_form : which);
    qsparse_clear(&block_form);
}

static void hash_roots(struct sha256_ctx *hash, const surd_field_t *field) {
    for (slong s = 1; s < field_degree(field); s *= 2) {
        slong start[] = {0, 1}, column = 0;
        hash_matrix(hash, "sqrt", &(qsparse_t){1, 1, start, &column, &(fmpq){field->square[s], 1}});
    }
}

static void system_digest(char out[SHA256_TEXT_SIZE], const system_t *system) {
    char(*steps)[SHA256_TEXT_SIZE] = allocate(system->distinct_count, SHA256_TEXT_SIZE);
    struct sha256_ctx hash;
    sha256_init(&hash);
    for (slong k = 0; k < system->distinct_count; k++) {
        const step_t *step = system->distinct + k;
        hash_exact(&hash, "L", step, &step->L);
        hash_exact(&hash, "R", step, &step->R);
        hash_exact(&hash, "Rbar", step, &step->Rbar);
        sha256_finish(steps[k], &hash);
    }
    snprintf(out, SHA256_TEXT_SIZE, "%ld", system->q);
    hash_line(&hash, out);
    hash_roots(&hash, system->field);
    for (slong n = 0; n < system->t; n++)
        hash_line(&hash, steps[system->kind[n]]);
    sha256_finish(out, &hash);
    flint_free(steps);
}

void case_digest(char out[SHA256_TEXT_SIZE], const dlce_case *input) {
    const system_t *system = &input->system;
    system_digest(out, system);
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
