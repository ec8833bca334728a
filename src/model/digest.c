#include "model/system.h"

#include <nettle/base16.h>
#include <nettle/sha2.h>
#include <string.h>

static void hash_line(struct sha256_ctx *hash, const char *line) {
    sha256_update(hash, strlen(line), (const uint8_t *)line);
    sha256_update(hash, 1, (const uint8_t *)"\n");
}

static void hash_matrix(struct sha256_ctx *hash, const char *name, const qsparse_t *a) {
    hash_line(hash, name);
    for (slong i = 0; i < a->rows; i++)
        for (slong k = a->start[i]; k < a->start[i + 1]; k++) {
            char place[48], *value = fmpq_get_str(NULL, 10, a->value + k);
            int length = snprintf(place, sizeof place, "%ld %ld ", i, a->column[k]);
            sha256_update(hash, (size_t)length, (const uint8_t *)place);
            hash_line(hash, value);
            flint_free(value);
        }
}

/* Also starts the hash afresh. */
static void finish(char out[DIGEST_TEXT_SIZE], struct sha256_ctx *hash) {
    uint8_t bytes[SHA256_DIGEST_SIZE];
    sha256_digest(hash, sizeof bytes, bytes);
    base16_encode_update(out, sizeof bytes, bytes);
    out[DIGEST_TEXT_SIZE - 1] = '\0';
}

void system_digest(char out[DIGEST_TEXT_SIZE], const system_t *system) {
    char(*steps)[DIGEST_TEXT_SIZE] = allocate(system->distinct_count, DIGEST_TEXT_SIZE);
    struct sha256_ctx hash;
    sha256_init(&hash);
    for (slong k = 0; k < system->distinct_count; k++) {
        hash_matrix(&hash, "L", &system->distinct[k].L);
        hash_matrix(&hash, "R", &system->distinct[k].R);
        hash_matrix(&hash, "Rbar", &system->distinct[k].Rbar);
        finish(steps[k], &hash);
    }
    snprintf(out, DIGEST_TEXT_SIZE, "%ld", system->q);
    hash_line(&hash, out);
    for (slong n = 0; n < system->t; n++)
        hash_line(&hash, steps[system->kind[n]]);
    finish(out, &hash);
    flint_free(steps);
}
