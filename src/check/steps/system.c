/* The matrices that the certificate is about, and their digest. */
#include "steps.h"

#include <limits.h>
#include <string.h>
#include <nettle/base16.h>
#include <nettle/sha2.h>
#include <nettle/version.h>

void hash_text(struct sha256_ctx *hash, const char *text) {
    sha256_update(hash, strlen(text), (const uint8_t *)text);
}

void hash_finish(char *digest, struct sha256_ctx *hash) {
    uint8_t bytes[SHA256_DIGEST_SIZE];
#if NETTLE_VERSION_MAJOR >= 4
    sha256_digest(hash, bytes);
#else
    sha256_digest(hash, sizeof bytes, bytes);
#endif
    base16_encode_update(digest, sizeof bytes, bytes);
    digest[DIGEST_SIZE - 1] = '\0';
}

/* Each text is hashed with a zero byte at its end. */
void hash_item(struct sha256_ctx *hash, const char *text) {
    hash_text(hash, text);
    sha256_update(hash, 1, (const uint8_t *)"");
}

void hash_integer(struct sha256_ctx *hash, const char *before, mpz_srcptr n) {
    spend(16 * product_work(n, n));
    hash_text(hash, before);
    hash_text(hash, mpz_get_str(allocate((long)mpz_sizeinbase(n, 10) + 2, 1), 10, n));
}

void hash_coefficients(struct sha256_ctx *hash, Laurent f) {
    long degree = degree_in(f, PARAMETER);
    char length[32];
    snprintf(length, sizeof length, "%ld ", degree + 1);
    const term_t *next = f->terms;
    hash_text(hash, length);
    for (long k = 0; k <= degree; k++)
        hash_integer(hash, " ", next->at.power[PARAMETER] == k ? next++->value : new_integer());
}

static void hash_matrix(struct sha256_ctx *hash, const char *heading, Matrix M) {
    hash_text(hash, heading);
    EACH_ENTRY (e, M) {
        Mark start = mark();
        mpz_ptr numerator = new_integer(), denominator = new_integer(), common = new_integer();
        spend(16 * (product_work(e->value, e->value) + product_work(M->denominator, M->denominator)));
        mpz_gcd(common, e->value, M->denominator);
        mpz_divexact(numerator, e->value, common);
        mpz_divexact(denominator, M->denominator, common);
        size_t size = 64 + mpz_sizeinbase(numerator, 10) + mpz_sizeinbase(denominator, 10);
        char *line = allocate((long)size, 1);
        gmp_snprintf(line, size, mpz_cmp_ui(denominator, 1) == 0 ? "%ld %ld %Zd\n" : "%ld %ld %Zd/%Zd\n",
                     e->row, e->col, numerator, denominator);
        hash_text(hash, line);
        release(start, NULL);
    }
}

void hash_field(struct sha256_ctx *hash, const field_t *K) {
    for (long s = 1; s < K->degree && !K->algebraic; s *= 2)
        hash_matrix(hash, "sqrt\n", whole(K->square[s]));
    for (long k = 0; K->algebraic && k < K->algebraic->height; k++) {
        const generator_t *generator = K->algebraic->generators + k;
        char place[32];
        if (generator->square) {
            hash_matrix(hash, "sqrt\n", generator->square);
            continue;
        }
        snprintf(place, sizeof place, "%ld", generator->place);
        hash_coefficients(hash, generator->polynomial);
        hash_item(hash, "");
        hash_item(hash, place);
    }
}

/* Replaces the digest of the matrices by one that also says that they are complex, or have radii. */
static void extend_digest(char *digest, const system_t *system) {
    struct sha256_ctx hash;
    char line[48];
    sha256_init(&hash);
    hash_text(&hash, digest);
    hash_text(&hash, system->parts == 2 ? "\ncomplex\n" : "\n");
    if (system->radii)
        hash_matrix(&hash, has(system->root, "radius") ? "radius\n" : "radii\n", system->radii);
    for (long n = 0; n < system->t; n++) {
        snprintf(line, sizeof line, "%ld %ld\n", system->step[n]->rows / system->parts,
                 system->step[n]->cols / system->parts);
        hash_text(&hash, line);
    }
    hash_finish(digest, &hash);
}

/* Replaces the digest of the matrices by one that also covers the coordinates of each step's sources. */
static void add_sources_to_digest(char *digest, const system_t *system) {
    struct sha256_ctx hash, step;
    sha256_init(&hash);
    hash_text(&hash, digest);
    hash_text(&hash, "\nsources\n");
    for (long n = 0; n < system->t; n++) {
        if (n == 0 || system->sources[n] != system->sources[n - 1]) {
            sha256_init(&step);
            hash_matrix(&step, "", cols_of(system->sources[n], 0, 1));
            hash_finish(digest, &step);
        }
        hash_text(&hash, digest);
        hash_text(&hash, "\n");
    }
    hash_finish(digest, &hash);
}

void case_digest(char *digest, const system_t *system) {
    struct sha256_ctx hash;
    char line[32];
    sha256_init(&hash);
    snprintf(line, sizeof line, "%ld\n", system->q * system->parts);
    hash_text(&hash, line);
    hash_field(&hash, system->K);
    for (long n = 0; n < system->t; n++) {
        hash_text(&hash, system->step[n]->digest);
        hash_text(&hash, "\n");
    }
    hash_finish(digest, &hash);
    if (system->parts == 2 || system->radii)
        extend_digest(digest, system);
    if (system->sources)
        add_sources_to_digest(digest, system);
}

bool are_equal(const system_t *system, long m, long n) {
    return strcmp(system->step[m]->digest, system->step[n]->digest) == 0;
}

/* The counts of one step follow from its rank. */
bool has_witness(const system_t *system) {
    return system->t > 1 || (system->detail != LEAN && !system->K->roots) || has_bases(system);
}

bool has_bases(const system_t *system) {
    bool is_optional = system->detail == UNSTATED || system->radii;
    return !system->K->roots && (is_optional ? has(system->global, "solutions") : system->detail == FULL);
}

static void read_lean_shape(step_t *step, const system_t *system) {
    step->rows = read_count(field(step->node, "rows"), 1, step->q);
    step->cols = read_count(field(step->node, "cols"), 1, step->q);
    long shorter = least(step->rows, step->cols);
    step->rank = read_count(field(step->node, "rank"), 0, shorter);
    bool offers_only_Rt = has(step->node, "null_Rt") && !has(step->node, "null_R");
    step->null_of_Rt = step->rows == step->cols ? offers_only_Rt : step->rows < step->cols;
    const char *null_space = step->null_of_Rt ? "null_Rt " : "null_R ";
    char more[48];
    snprintf(more, sizeof more, "%s%s%s", step->rank < shorter ? null_space : "",
             step->parts == 1 ? "L Rbar " : "", system->radii ? "within_radii " : "");
    require_keys(step->node, "rows cols R rank singular_values U V witness ", more);
    step->rows *= step->parts;
    step->cols *= step->parts;
    step->rank *= step->parts;
}

static void read_padded_shape(step_t *step) {
#define FULL_EXACT "C Cbar E Ebar Wdot_rational Wddot_rational "
    const char *rational =
        step->detail == FULL ? FULL_EXACT "F Fbar Wdot Wddot closed_form " : "closed_form ";
    const char *with_roots = step->detail == FULL ? FULL_EXACT : "";
    require_keys(step->node, "L R Rbar rank null_R null_Rt pinv singular_values U V witness ",
                 step->K->roots ? with_roots : rational);
    step->rows = step->cols = step->q;
    step->rank = read_count(field(step->node, "rank"), 0, step->q);
}

Matrix padded(Matrix M, long q) {
    return block(M, 0, 0, q, q);
}

Matrix action_hessian(const step_t *step, long q) {
    Mark start = mark();
    Matrix hessian = blocks(neg(padded(step->L, q)), neg(padded(step->R, q)), neg(padded(step->Rt, q)),
                            padded(step->Rbar, q));
    release(start, hessian);
    return hessian;
}

/* Symmetry is all that lemma:omega and lemma:symplectic ask of L and Rbar. A complex matrix has neither. */
static Matrix read_hessian(const step_t *step, const char *key, long size) {
    if (step->parts == 2)
        return zeros(size, size);
    Matrix M = read_exact(step->K, field(step->node, key), size, size);
    Mark start = mark();
    require_equal(M, transposed(step->K, M), field(step->node, key), "is not symmetric");
    release(start, NULL);
    return M;
}

static const step_t *read_step(const system_t *system, Node node, long n) {
    step_t *step = allocate(1, sizeof *step);
    *step = (step_t){
        .node = node, .K = system->K, .detail = system->detail, .version = system->version, .q = system->q};
    step->parts = system->parts;
    step->first = n;
    if (step->detail == UNSTATED)
        step->detail = has(node, "E") ? FULL : COMPACT;
    if (step->detail == LEAN)
        read_lean_shape(step, system);
    else
        read_padded_shape(step);
    Matrix L = step->L = read_hessian(step, "L", step->rows);
    Matrix R = step->R = step->parts == 1 ? read_exact(step->K, field(node, "R"), step->rows, step->cols)
                                          : read_real_form(field(node, "R"), step->rows, step->cols, 2);
    Matrix Rbar = step->Rbar = read_hessian(step, "Rbar", step->cols);
    step->Rt = transposed(step->K, R);

    struct sha256_ctx hash;
    sha256_init(&hash);
    hash_matrix(&hash, "L\n", L);
    hash_matrix(&hash, "R\n", R);
    hash_matrix(&hash, "Rbar\n", Rbar);
    hash_finish(step->digest, &hash);
    return step;
}

static const step_t *read_repeat(const system_t *system, Node steps, long n) {
    Node node = item(steps, n);
    require_keys(node, "same_as ", "");
    long earlier = read_count(field(node, "same_as"), 0, n - 1);
    require(!has(item(steps, earlier), "same_as"), node, "refers to a step that is not written out");
    return system->step[earlier];
}

static const step_t *trace_step(const system_t *system, const step_t *step) {
    const field_t *K = system->K;
    step_t *trace = allocate(1, sizeof *trace);
    *trace = *step;
    if (K->roots)
        *trace = (step_t){.q = step->q * K->degree,
                          .rank = step->rank * K->degree,
                          .L = trace_form(K, step->L),
                          .R = trace_form(K, step->R),
                          .Rt = trace_form(K, step->Rt),
                          .Rbar = trace_form(K, step->Rbar)};
    static const char *const users[] = {"stability",  "period", "periodic", "types",          "courses",
                                        "boundaries", "longer", "surfaces", "transformations"};
    bool is_used = has_witness(system) || has(system->global, "effective");
    for (size_t k = 0; k < sizeof users / sizeof *users; k++)
        is_used = is_used || has(system->root, users[k]);
    trace->hessian = is_used ? action_hessian(trace, trace->q) : NULL;
    return trace;
}

/* lemma:trace-form: a rational system, each of whose counts is d times the case's. Over Q it is the case. */
system_t trace_system(const system_t *system) {
    Node steps = field(system->root, "steps");
    system_t trace = *system;
    trace.q *= system->K->degree;
    trace.step = allocate(system->t, sizeof(const step_t *));
    trace.written = allocate(system->written_count, sizeof(const step_t *));
    for (long n = 0, written = 0; n < system->t; n++)
        if (has(item(steps, n), "same_as"))
            trace.step[n] = read_repeat(&trace, steps, n);
        else
            trace.step[n] = trace.written[written++] = trace_step(system, system->step[n]);
    return trace;
}

long read_version(Node root) {
    json_int_t version = json_integer_value(json_object_get(root, "version"));
    require_readable(is_text(json_object_get(root, "format"), "dlce-certificate"), NULL,
                     "not a dlce certificate");
    require_readable(version >= 1 && version <= 3, NULL, "not version 1, 2 or 3 of the format");
    return (long)version;
}

static detail_t read_detail(Node root, long version) {
    if (version == 1)
        return UNSTATED;
    Node node = field(root, "detail");
    require(is_text(node, "lean") || is_text(node, "compact") || is_text(node, "full"), node,
            "is not lean, compact or full");
    return is_text(node, "lean") ? LEAN : is_text(node, "compact") ? COMPACT : FULL;
}

static Matrix read_radii(Node root) {
    if (!has(root, "radius") && !has(root, "radii"))
        return NULL;
    require(!has(root, "radius") || !has(root, "radii"), root, "has both `radius` and `radii`");
    Node node = field(root, has(root, "radius") ? "radius" : "radii");
    Matrix radii = has(root, "radius") ? read_number(node) : read_matrix(node, height(node), width(node));
    require(at_most(zeros(radii->rows, radii->cols), radii), node, "is negative");
    return radii;
}

static Matrix *read_sources(const system_t *system, Node runs) {
    Matrix *sources = allocate(system->t, sizeof(Matrix));
    long n = 0;
    for (long k = 0; k < length(runs); k++) {
        Node run = item(runs, k);
        require_keys(run, "repeat terms ", "");
        Matrix terms = read_exact(system->K, field(run, "terms"), 2 * system->q + 1, 1);
        for (long left = read_count(field(run, "repeat"), 1, system->t - n); left > 0; left--)
            sources[n++] = terms;
    }
    require(n == system->t, runs, "ends before step %ld", n);
    return sources;
}

static void require_top_keys(Node root, long version, detail_t detail, long parts) {
    static const char *const top_keys[] = {[LEAN] = "global detail field stability ",
                                           [COMPACT] = "global detail field stability states ",
                                           [FULL] = "global detail field stability states ",
                                           [UNSTATED] = "global states "};
    char keys[320];
    snprintf(keys, sizeof keys, "format version name q digits steps %s%s",
             version >= 3 && detail == LEAN ? (parts == 1 ? "radius radii inverses " : "radius radii ") : "",
             version < 3 ? ""
             : parts == 2 || has(root, "steps_only")
                 ? "spectra claims "
                 : "sources variables spectra longer period factors roots ghosts periodic types "
                   "surfaces transformations courses boundaries claims stencil ");
    require_keys(root, keys,
                 version < 3 || detail != LEAN ? top_keys[detail]
                 : parts == 2                  ? "detail complex "
                 : has(root, "steps_only")     ? "detail field steps_only "
                                               : top_keys[detail]);
    if (has(root, "steps_only"))
        require(json_is_true(field(root, "steps_only")), field(root, "steps_only"), "is not true");
}

long rank_modulo_largest(Matrix M) {
    return rank_modulo(M, 2147483647);
}

system_t read_system(Node root) {
    static const char *const global_keys[] = {[LEAN] = "witness ",
                                              [COMPACT] = "witness effective ",
                                              [FULL] = "witness effective solutions ",
                                              [UNSTATED] = "witness effective solutions "};
    long version = read_version(root);
    detail_t detail = read_detail(root, version);
    long parts = read_parts(root);
    require_top_keys(root, version, detail, parts);
    require(json_is_string(field(root, "name")), field(root, "name"), "is not a string");

    Node steps = field(root, "steps");
    system_t system = {.root = root,
                       .global = parts == 1 && !has(root, "steps_only") ? field(root, "global") : NULL,
                       .parts = parts,
                       .radii = read_radii(root),
                       .detail = detail,
                       .version = version,
                       .t = length(steps)};
    const field_t *K = system.K = read_field(root, rank_modulo_largest);
    require(!K->roots || !has(root, "states"), root, "has both `field` and `states`");
    require(!K->roots || !has(root, "stability") || version >= 3, root, "has both `field` and `stability`");
    require(!has(root, "sources") || !has(root, "states"), root,
            "has `sources` beside `states`, which are without them");
    system.q = read_count(field(root, "q"), 1, LONG_MAX);
    system.digits = read_count(field(root, "digits"), 1, LONG_MAX);
    require(system.t >= 1, steps, "is empty");
    require(parts == 1 || system.t == 1, steps, "has more than the one complex matrix");
    long largest_q = (detail == LEAN ? LIMIT_LEAN_Q : LIMIT_PADDED_Q) / K->degree / parts;
    require_limit(system.q <= largest_q, field(root, "q"), "is past the limit of %ld", largest_q);
    require_limit(system.digits <= LIMIT_DIGITS, field(root, "digits"), "is past the limit of %d",
                  LIMIT_DIGITS);
    require_limit(system.t <= LIMIT_STEPS, steps, "is longer than the limit of %d", LIMIT_STEPS);
    system.tolerance = power_of_ten(-system.digits);
    system.step = allocate(system.t, sizeof(const step_t *));
    system.written = allocate(system.t, sizeof(const step_t *));
    for (long n = 0; n < system.t; n++) {
        progress("reading step", n + 1, system.t);
        if (has(item(steps, n), "same_as"))
            system.step[n] = read_repeat(&system, steps, n);
        else
            system.step[n] = system.written[system.written_count++] = read_step(&system, item(steps, n), n);
    }

    if (has(root, "sources"))
        system.sources = read_sources(&system, field(field(root, "sources"), "runs"));
    if (!system.global)
        return system;
    require_keys(system.global,
                 version >= 3 ? "dim_solutions propagating slices effective "
                              : "dim_solutions propagating slices ",
                 has_witness(&system) ? global_keys[K->roots       ? LEAN
                                                    : system.radii ? FULL
                                                                   : detail]
                                      : "");
    require_length(field(system.global, "slices"), system.t + 1);
    return system;
}
