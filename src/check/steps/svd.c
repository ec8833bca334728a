/* The five obligations under which one exact SVD lies in the balls (lemma:svd). */
#include "steps.h"

static Number smaller(Number a, Number b) {
    return at_most(a, b) ? a : b;
}

static Number read_radius(Node ball, Number most) {
    Node node = field(ball, "rad");
    Number rad = read_number(node);
    require(at_most(zeros(1, 1), rad), node, "is negative");
    require(at_most(rad, most), node, "is larger than `digits` allows");
    return rad;
}

static ball_t read_parts_of_ball(Node node, long rows, long cols, long parts, Number tolerance) {
    require_keys(node, "mid rad ", "");
    Number rad = read_radius(node, tolerance);
    return (ball_t){read_real_form(field(node, "mid"), rows, cols, parts), rad};
}

ball_t read_ball(Node node, long rows, long cols, Number tolerance) {
    return read_parts_of_ball(node, rows, cols, 1, tolerance);
}

ball_t read_transposed_ball(Node node, long rows, long cols, long parts, Number tolerance) {
    Mark start = mark();
    Matrix mid = transpose(read_parts_of_ball(node, rows, cols, parts, tolerance).mid);
    release(start, mid);
    return (ball_t){mid, read_number(field(node, "rad"))};
}

/* Obligation 1. */
svd_t read_svd(const step_t *step, Number tolerance) {
    Node list = field(step->node, "singular_values");
    svd_t svd = {.count = length(list), .values = allocate(length(list), sizeof(value_t))};
    long total = 0;
    for (long j = 0; j < svd.count; j++) {
        value_t *value = svd.values + j;
        Node node = value->node = item(list, j);
        require_keys(node, "mid rad multiplicity ", "");
        value->mid = read_number(field(node, "mid"));
        value->rad = read_radius(node, tolerance);
        value->low = sub(value->mid, value->rad);
        value->high = add(value->mid, value->rad);
        value->first = total;
        value->multiplicity = step->parts * read_count(field(node, "multiplicity"), 1, step->q);
        total += value->multiplicity;
        require(less(zeros(1, 1), value->low), node, "the interval is not positive");
        require(at_most(value->rad, mul(tolerance, value->low)), node,
                "the relative radius is larger than `digits` allows");
        require(j == 0 || less(value->high, value[-1].low), node, "the interval is not below the one before");
    }
    require(total == step->rank, list, "the multiplicities add up to %ld, not to the rank",
            total / step->parts);
    long vectors = step->detail == LEAN ? step->rank : step->q;
    svd.Ut = read_transposed_ball(field(step->node, "U"), step->rows, vectors, step->parts, tolerance);
    svd.Vt = read_transposed_ball(field(step->node, "V"), step->cols, vectors, step->parts, tolerance);
    return svd;
}

/* At most 1/10, since digits >= 1. */
Number epsilon(const svd_t *svd) {
    return smaller(svd->Ut.rad, svd->Vt.rad);
}

static Matrix owned_rows(Matrix M, const value_t *value) {
    return rows_of(M, value->first, value->multiplicity);
}

static Matrix gram(Matrix rows) {
    return mul(rows, transpose(rows));
}

static bool is_near_identity(Matrix M, Number eps) {
    return at_most(norm_squared(sub(M, identity(M->rows))), square(mul(eps, fraction(1, 4))));
}

static bool is_small_beside_gap(Number residual_squared, Number gap, Number eps) {
    return at_most(residual_squared, square(mul(mul(gap, eps), fraction(1, 2))));
}

/* R times the midpoints, transposed like them. With square roots, R is rounded first. */
typedef struct {
    Matrix RV, RtU;
    Number rounding; /* the 6 q eta^2 of lemma:rounded-roots, or NULL */
} images_t;

/* The product is faster with the shorter numbers on the left. */
static Matrix image_of(const step_t *step, Matrix R, Matrix vectors) {
    Mark start = mark();
    Matrix image = real_form_product(R, transpose(vectors), step->parts);
    release(start, image);
    image = transpose(image);
    release(start, image);
    return image;
}

static images_t images_of(const step_t *step, const svd_t *svd) {
    if (!step->K->roots)
        return (images_t){image_of(step, step->R, svd->Vt.mid), image_of(step, step->Rt, svd->Ut.mid), NULL};
    long places = read_count(field(field(step->node, "witness"), "places"), 1, LIMIT_EXPONENT / 2);
    Matrix R = rounded(step->K, step->R, places);
    Number factor = mul(fraction(6 * step->q * step->K->degree, 1), power_of_ten(-2 * places));
    return (images_t){mul(svd->Vt.mid, transpose(R)), mul(svd->Ut.mid, R),
                      mul(factor, norm_squared(step->R))};
}

/* An upper bound of the true squared residual, from that of the images. */
static Number true_residual(const images_t *images, Number found) {
    return images->rounding ? add(add(found, found), images->rounding) : found;
}

/* Obligations 2 and 3, for lemma:count and lemma:subspace. */
static void check_value(const svd_t *svd, long j, const images_t *images) {
    const value_t *value = svd->values + j;
    Matrix u = owned_rows(svd->Ut.mid, value), v = owned_rows(svd->Vt.mid, value);
    Number residual =
        true_residual(images, add(norm_squared(sub(owned_rows(images->RV, value), scale(value->mid, u))),
                                  norm_squared(sub(owned_rows(images->RtU, value), scale(value->mid, v)))));
    Number gap_below = j + 1 < svd->count ? sub(value->mid, value[1].high) : value->mid;
    require(at_most(residual, square(value->rad)), value->node, "the residual exceeds the radius");
    require(is_small_beside_gap(residual, gap_below, epsilon(svd)), value->node,
            "the residual over the gap below is too large for the radii of U and V");
    require(j == 0 || is_small_beside_gap(residual, sub(value[-1].low, value->mid), epsilon(svd)),
            value->node, "the residual over the gap above is too large for the radii of U and V");
    require(is_near_identity(scale(fraction(1, 2), add(gram(u), gram(v))), epsilon(svd)), value->node,
            "its columns of U and V are too far from orthonormal");
}

/* Obligation 4, for lemma:null-vectors. It is empty in a lean step, which has no vectors past the rank. */
static void check_null_vectors(const svd_t *svd, long rank, Matrix vectors, const images_t *images,
                               Matrix image, Node place) {
    Matrix last = rows_of(vectors, rank, vectors->rows - rank);
    Number residual = true_residual(images, norm_squared(rows_of(image, rank, last->rows)));
    require(is_near_identity(gram(last), epsilon(svd)), place,
            "the last columns are too far from orthonormal");
    require(rank == 0 || is_small_beside_gap(residual, svd->values[svd->count - 1].low, epsilon(svd)), place,
            "the last columns are too far from the null space");
}

void check_singular_vectors(const step_t *step, const svd_t *svd) {
    Mark start = mark();
    images_t images = images_of(step, svd);
    for (long j = 0; j < svd->count; j++) {
        Mark value_start = mark();
        check_value(svd, j, &images);
        release(value_start, NULL);
    }
    check_null_vectors(svd, step->rank, svd->Ut.mid, &images, images.RtU, field(step->node, "U"));
    check_null_vectors(svd, step->rank, svd->Vt.mid, &images, images.RV, field(step->node, "V"));
    release(start, NULL);
}

/* From here on, obligation 5: the values in one interval are all equal. */
typedef struct {
    const step_t *step;
    const svd_t *svd;
    Matrix a, at; /* d R and its transpose, so G = at a */
    bool *named;  /* each value: by a factor or a symmetry */
} repeats_t;

/* M times its least common denominator. */
static Matrix numerators(Matrix M) {
    matrix_t *N = zeros(M->rows, M->cols);
    EACH_ENTRY (e, M)
        append(N, e->row, e->col, e->value);
    return N;
}

/* The first row of its block. Those rows of a block form are enough to multiply it on the right. */
static Matrix read_coefficient(const field_t *K, Node node) {
    Matrix coefficient = K->roots ? rows_of(read_exact(K, node, 1, 1), 0, 1) : read_number(node);
    require(K->roots || is_integral(coefficient), node, "is not an integer");
    return coefficient;
}

static void require_monic(const field_t *K, Node polynomial, long degree) {
    require_length(polynomial, degree + 1);
    require(equal(read_coefficient(K, item(polynomial, length(polynomial) - 1)),
                  rows_of(identity(K->degree), 0, 1)),
            polynomial, "is not monic");
}

/* W f(at a), by Horner's rule. */
static Matrix times_polynomial(const field_t *K, Matrix W, Node f, Matrix at, Matrix a) {
    Matrix Y = zeros(W->rows, a->cols);
    Mark start = mark();
    for (long i = length(f) - 1; i >= 0; i--) {
        Y = add(mul(mul(Y, at), a), kronecker(W, read_coefficient(K, item(f, i))));
        release(start, Y);
    }
    return Y;
}

/* The value at place i of a witness's list. */
static const value_t *named_value(const repeats_t *repeats, Node values, long i) {
    long j = read_count(item(values, i), 0, repeats->svd->count - 1);
    require(i == 0 || json_integer_value(item(values, i - 1)) < j, values, "does not increase");
    repeats->named[j] = true;
    return repeats->svd->values + j;
}

/* f(d^2 sigma^2) */
static Number value_at(const step_t *step, Node f, Number sigma) {
    Number root = mul(whole(step->R->denominator), sigma);
    return times_polynomial(step->K, fraction(1, 1), f, root, root);
}

/* lemma:factor */
static void check_factor(const repeats_t *repeats, Node factor) {
    const step_t *step = repeats->step;
    require_keys(factor, "values polynomial null ", "");
    Node values = field(factor, "values"), f = field(factor, "polynomial"), null = field(factor, "null");
    require_monic(step->K, f, length(values));
    long dimension = 0;
    for (long i = 0; i < length(values); i++) {
        const value_t *value = named_value(repeats, values, i);
        require(at_most(mul(value_at(step, f, value->low), value_at(step, f, value->high)), zeros(1, 1)), f,
                "does not change its sign over singular_values[%ld]", (long)(value - repeats->svd->values));
        dimension += value->multiplicity;
    }
    Matrix N = read_marked(null, step->cols, dimension);
    require(is_zero(times_polynomial(step->K, transpose(N), f, repeats->at, repeats->a)), null,
            "f(G) N is not zero");
}

/* Gives M_c transposed. */
static Matrix checked_maps(const step_t *step, Node maps) {
    long size = step->rows + step->cols;
    Matrix H = blocks(zeros(step->rows, step->rows), step->R, step->Rt, zeros(step->cols, step->cols));
    Matrix *M = allocate(length(maps) + 1, sizeof(Matrix));
    M[0] = identity(size);
    for (long j = 1; j <= length(maps); j++) {
        Node node = item(maps, j - 1);
        Matrix K = read_matrix(node, size, size);
        M[j] = mul(K, M[j - 1]);
        Mark start = mark();
        require_equal(mul(K, H), mul(H, K), node, "does not commute with H");
        Matrix Mt = transpose(M[j]);
        for (long i = 1; i < j; i++) {
            Matrix overlap = mul(Mt, M[i]);
            require(is_zero(add(overlap, transpose(overlap))), node, "M_%ld^T M_%ld is not skew", i, j);
        }
        release(start, NULL);
    }
    return transpose(M[length(maps)]);
}

/* lemma:symmetry */
static void check_symmetry(const repeats_t *repeats, Node symmetry) {
    const svd_t *svd = repeats->svd;
    require_keys(symmetry, "values maps ", "");
    Node values = field(symmetry, "values"), maps = field(symmetry, "maps");
    Matrix Mt = checked_maps(repeats->step, maps);
    Number noise = mul(square(epsilon(svd)), norm_squared(Mt));
    for (long i = 0; i < length(values); i++) {
        Mark start = mark();
        const value_t *value = named_value(repeats, values, i);
        require(value->multiplicity == length(maps), item(values, i),
                "its multiplicity is not the number of maps");
        Matrix Zt = beside(owned_rows(svd->Ut.mid, value), owned_rows(svd->Vt.mid, value));
        require(less(noise, norm_squared(mul(Zt, Mt))), item(values, i),
                "the maps may be zero on its vectors");
        release(start, NULL);
    }
}

static void check_each(const repeats_t *repeats, Node list, void (*check)(const repeats_t *, Node)) {
    for (long i = 0; list && i < length(list); i++) {
        Mark start = mark();
        check(repeats, item(list, i));
        release(start, NULL);
    }
}

/* W transposed: the sum of the blocks of V, each cut or padded to the width. */
Matrix sum_of_blocks(const svd_t *svd, long width) {
    Mark start = mark();
    Matrix sum = zeros(width, svd->Vt.mid->cols);
    for (const value_t *value = svd->values; value < svd->values + svd->count; value++) {
        sum = add(sum, rows_of(owned_rows(svd->Vt.mid, value), 0, width));
        release(start, sum);
    }
    return sum;
}

/* lemma:multiplicity */
static void check_other_values(const repeats_t *repeats, Node f) {
    const svd_t *svd = repeats->svd;
    const field_t *K = repeats->step->K;
    long width = 1;
    bool all_simple = svd->count * repeats->step->parts == repeats->step->rank; /* lemma:complex */
    for (long j = 0; j < svd->count && !all_simple; j++)
        width = greatest(width, repeats->named[j] ? 1 : svd->values[j].multiplicity);
    if (width == 1) {
        require_length(f, 0);
        return;
    }
    require_monic(K, f, svd->count);
    require(less(mul(fraction(svd->count, 1), epsilon(svd)), fraction(1, 1)), f,
            "k times the radius of U or V is not below 1");
    Matrix Y = times_polynomial(K, sum_of_blocks(svd, width), f, repeats->at, repeats->a);
    require(is_zero(mul(mul(Y, repeats->at), repeats->a)), f,
            "f(G) G W is not zero, so a multiple value may be several");
}

void check_multiplicities(const step_t *step, const svd_t *svd) {
    Mark start = mark();
    Node witness = field(step->node, "witness");
    require_keys(witness, "polynomial ",
                 step->K->roots       ? "places "
                 : step->version >= 3 ? "factors symmetries "
                                      : "");
    repeats_t repeats = {step, svd, numerators(step->R), numerators(step->Rt),
                         allocate(svd->count, sizeof(bool))};
    check_each(&repeats, json_object_get(witness, "factors"), check_factor);
    check_each(&repeats, json_object_get(witness, "symmetries"), check_symmetry);
    check_other_values(&repeats, field(witness, "polynomial"));
    release(start, NULL);
}
