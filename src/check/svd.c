/* The five obligations under which one exact SVD lies in the balls (lemma:svd). */
#include "check.h"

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

ball_t read_ball(Node node, long rows, long cols, Number tolerance) {
    require_keys(node, "mid rad ", "");
    Number rad = read_radius(node, tolerance);
    return (ball_t){read_matrix(field(node, "mid"), rows, cols), rad};
}

ball_t read_transposed_ball(Node node, long rows, long cols, Number tolerance) {
    Mark start = mark();
    Matrix mid = transpose(read_ball(node, rows, cols, tolerance).mid);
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
        value->multiplicity = read_count(field(node, "multiplicity"), 1, step->q);
        total += value->multiplicity;
        require(less(zeros(1, 1), value->low), node, "the interval is not positive");
        require(at_most(value->rad, mul(tolerance, value->low)), node,
                "the relative radius is larger than `digits` allows");
        require(j == 0 || less(value->high, value[-1].low), node, "the interval is not below the one before");
    }
    require(total == step->rank, list, "the multiplicities add up to %ld, not to the rank", total);
    long vectors = step->detail == LEAN ? step->rank : step->q;
    svd.Ut = read_transposed_ball(field(step->node, "U"), step->rows, vectors, tolerance);
    svd.Vt = read_transposed_ball(field(step->node, "V"), step->cols, vectors, tolerance);
    return svd;
}

/* At most 1/10, since digits >= 1. */
static Number epsilon(const svd_t *svd) {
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

static images_t images_of(const step_t *step, const svd_t *svd) {
    if (!step->K->roots)
        return (images_t){mul(svd->Vt.mid, step->Rt), mul(svd->Ut.mid, step->R), NULL};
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

/* W transposed: the sum of the blocks of V, each padded to the widest. */
static Matrix sum_of_blocks(const svd_t *svd) {
    long widest = 0;
    for (long j = 0; j < svd->count; j++)
        widest = greatest(widest, svd->values[j].multiplicity);
    Mark start = mark();
    Matrix sum = zeros(widest, svd->Vt.mid->cols);
    for (const value_t *value = svd->values; value < svd->values + svd->count; value++) {
        sum = add(sum, rows_of(owned_rows(svd->Vt.mid, value), 0, widest));
        release(start, sum);
    }
    return sum;
}

/* M times its least common denominator. */
static Matrix numerators(Matrix M) {
    matrix_t *N = zeros(M->rows, M->cols);
    EACH_ENTRY (e, M)
        append(N, e->row, e->col, e->value);
    return N;
}

/* The first row of its block. Those rows of a block form are enough to multiply it on the right. */
static Matrix read_coefficient(const field_t *K, Node node) {
    return K->roots ? rows_of(read_exact(K, node, 1, 1), 0, 1) : read_number(node);
}

/* Obligation 5, for lemma:multiplicity: the values in one interval are all equal. */
void check_multiplicities(const step_t *step, const svd_t *svd) {
    long k = svd->count;
    Node witness = field(step->node, "witness");
    require_keys(witness, "polynomial ", step->K->roots ? "places " : "");
    Node polynomial = field(witness, "polynomial");
    require_length(polynomial, k == step->rank ? 0 : k + 1);
    if (k == step->rank)
        return;
    require(less(mul(fraction(k, 1), epsilon(svd)), fraction(1, 1)), polynomial,
            "k times the radius of U or V is not below 1");
    require(equal(read_coefficient(step->K, item(polynomial, k)), rows_of(identity(step->K->degree), 0, 1)),
            polynomial, "is not monic");

    Matrix R = numerators(step->R), Rt = numerators(step->Rt), W = sum_of_blocks(svd),
           Y = zeros(W->rows, R->cols);
    Mark start = mark();
    for (long i = k; i >= 0; i--) { /* Horner's rule: Y ends as the transpose of f(G) G W. */
        Matrix coefficient = read_coefficient(step->K, item(polynomial, i));
        require(step->K->roots || is_integral(coefficient), item(polynomial, i), "is not an integer");
        Y = mul(mul(add(Y, kronecker(W, coefficient)), Rt), R);
        release(start, Y);
    }
    require(is_zero(Y), polynomial, "f(G) G W is not zero, so a multiple value may be several");
}
