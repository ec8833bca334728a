/* The paper's scalar field on triangulations of the tube. docs/generate.md derives the claims. */
#include "base/random.h"
#include "tools/generate/family.h"

/* 4|cos(pi k / q)| for k = 0..q-1, where k and q - k give one value. */
static void claim_ring_spectrum(FILE *out, slong q) {
    slong count = (q + 1) / 2, *multiplicities = allocate(count, sizeof *multiplicities);
    arb_ptr values = _arb_vec_init(count);
    fmpq_t angle;
    fmpq_init(angle);
    for (slong k = 0; k < count; k++) {
        fmpq_set_si(angle, k, (ulong)q);
        arb_cos_pi_fmpq(values + k, angle, CLAIM_PRECISION);
        arb_mul_2exp_si(values + k, values + k, 2);
        multiplicities[k] = k == 0 ? 1 : 2;
    }
    claim_rounded(out, "singular_values", values, count);
    claim_counts(out, "multiplicities", multiplicities, count);
    fmpq_clear(angle);
    _arb_vec_clear(values, count);
    flint_free(multiplicities);
}

dlce_status write_ring(FILE *out, const recipe_t *recipe, dlce_error *error) {
    (void)error;
    slong q = recipe->setting[GEN_SIZE], rank = q % 2 ? q : q - 1;
    family_begin(out, recipe, "The regular tube: R has 2 on its diagonal and its cyclic subdiagonal.");
    fputs("strip ", out);
    for (slong i = 0; i < q; i++)
        fputs("UD", out);
    if (recipe->setting[GEN_STEPS] > 1)
        fprintf(out, " repeat %ld", recipe->setting[GEN_STEPS]);
    fputc('\n', out);
    claim_count(out, "rank", rank);
    claim_ring_spectrum(out, q);
    claim_global(out, 2 * q, rank);
    return DLCE_OK;
}

/* The timelike edges form one cycle, with a vertex for each run of equal letters, and leaves on the vertices
 * of runs longer than one. A vertex with a leaf adds one to the rank and drops out. What remains is paths,
 * whose rank is half their vertices, or the whole cycle, which is a ring. */
static slong strip_rank(const char *word, slong length) {
    slong start = 0;
    while (start < length && word[start] != word[(start + 1) % length])
        start++;
    if (start == length)
        return length / 2 - (length % 4 == 0);
    slong rank = 0, path = 0;
    for (slong k = 1; k <= length; k++) {
        slong i = start + k;
        if (word[i % length] == word[(i - 1) % length])
            continue;
        if (word[i % length] != word[(i + 1) % length]) {
            path++;
        } else {
            rank += 1 + path / 2;
            path = 0;
        }
    }
    return rank;
}

/* Every order of the triangles is equally likely. */
static void write_strip(FILE *out, slong lower, slong upper, uint64_t *random) {
    slong length = lower + upper;
    char *word = allocate(length + 1, 1);
    for (slong i = 0; i < length; i++) {
        bool up = random_between(random, 1, length - i) <= lower;
        word[i] = up ? 'U' : 'D';
        lower -= up;
    }
    fprintf(out, "strip %s\n", word);
    claim_count(out, "rank", strip_rank(word, length));
    flint_free(word);
}

static slong random_width(slong width, uint64_t *random) {
    slong spread = width < 3 ? 0 : FLINT_MAX(1, width / 8);
    return random_between(random, width - spread, FLINT_MIN(width + spread, LIMIT_Q));
}

dlce_status write_cdt(FILE *out, const recipe_t *recipe, dlce_error *error) {
    (void)error;
    uint64_t random = (uint64_t)recipe->setting[GEN_SEED];
    family_begin(out, recipe, "A random causal triangulation of the tube.");
    slong lower = random_width(recipe->setting[GEN_WIDTH], &random);
    for (slong n = 0; n < recipe->setting[GEN_STEPS] && !ferror(out); n++) {
        slong upper = random_width(recipe->setting[GEN_WIDTH], &random);
        write_strip(out, lower, upper, &random);
        lower = upper;
    }
    return DLCE_OK;
}
