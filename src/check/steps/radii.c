/* What holds for every R whose entries are within the radii of the given ones. */
#include "steps.h"

static bool is_uniform(const system_t *system) {
    return has(system->root, "radius");
}

/* lemma:radii-norm */
static Number checked_norm(const system_t *system, const step_t *step, Node within) {
    Node node = field(within, "norm");
    Number norm = read_number(node);
    Matrix D = system->radii;
    long rows = step->rows / step->parts, cols = step->cols / step->parts;
    require(at_most(zeros(1, 1), norm), node, "is negative");
    if (is_uniform(system)) {
        require(at_most(mul(square(D), fraction(rows * cols, 1)), square(norm)), node,
                "is below the norm of the radii");
        return norm;
    }
    Node weights = field(within, "weights");
    require(D->rows == rows && D->cols == cols, within, "R has not the shape of `radii`");
    require_length(weights, cols);
    Matrix x = read_row(weights);
    require(x->count == x->cols && at_most(zeros(1, x->cols), x), weights, "are not all positive");
    require(at_most(mul(mul(x, transpose(D)), D), scale(square(norm), x)), node,
            "is below what the weights give for the norm of the radii");
    return norm;
}

/* The rows in which D, or R unless it is NULL, is not zero. A row of R is a band of rows in its form. */
static long rows_in_use(Matrix D, Matrix R) {
    long count = 0, band = R ? R->rows / D->rows : 0;
    for (long i = 0; i < D->rows; i++)
        count += D->span[i].first < D->span[i].end || (R && R->span[i * band].first < R->span[i * band].end);
    return count;
}

/* lemma:radii-rank */
static long greatest_rank(const system_t *system, const step_t *step) {
    long rank = step->rank / step->parts;
    if (is_uniform(system))
        return is_zero(system->radii) ? rank : least(step->rows, step->cols) / step->parts;
    Matrix D = system->radii, Dt = transpose(D);
    return least(least(rows_in_use(D, step->R), rows_in_use(Dt, step->Rt)),
                 rank + least(rows_in_use(D, NULL), rows_in_use(Dt, NULL)));
}

/* lemma:radii-vectors, for one of the two gaps beside a value. */
static void check_vectors(Node node, Number gap, Number norm, Number eps) {
    require(less(add(norm, norm), gap), node, "the value is not apart from the others and from zero");
    require(at_most(add(norm, norm), mul(sub(read_number(node), eps), sub(gap, norm))), node,
            "is too small for the norm and the gap");
}

void check_within_radii(const system_t *system, const step_t *step, const svd_t *svd) {
    Node within = field(step->node, "within_radii"), vectors = field(within, "vectors");
    require_keys(within, "norm rank_at_least rank_at_most vectors ", is_uniform(system) ? "" : "weights ");
    Number norm = checked_norm(system, step, within);
    require_length(vectors, svd->count);
    long above_norm = 0;
    for (long j = 0; j < svd->count; j++) {
        Mark start = mark();
        const value_t *value = svd->values + j;
        Node node = item(vectors, j);
        above_norm += less(norm, value->low) ? value->multiplicity / step->parts : 0;
        if (!json_is_null(node)) {
            require(value->multiplicity == step->parts, node, "belongs to a repeated value");
            check_vectors(node, j + 1 < svd->count ? sub(value->low, value[1].high) : value->low, norm,
                          epsilon(svd));
            if (j > 0)
                check_vectors(node, sub(value[-1].low, value->high), norm, epsilon(svd));
        }
        release(start, NULL);
    }
    require_count(within, "rank_at_least", above_norm); /* lemma:weyl */
    require_count(within, "rank_at_most", greatest_rank(system, step));
}

/* lemma:radii-counts, once every step has been checked. */
bool counts_hold_within_radii(const system_t *system) {
    for (long i = 0; i < system->written_count; i++) {
        Node within = field(system->written[i]->node, "within_radii");
        long lowest = json_integer_value(field(within, "rank_at_least"));
        if (lowest < (system->t == 1 ? json_integer_value(field(within, "rank_at_most")) : system->q))
            return is_zero(system->radii);
    }
    return true;
}
