/* Obligation 5, by factors, by symmetries and by the polynomial of all values. */
#include "base/parallel.h"
#include "base/progress.h"
#include "dense/limbs.h"
#include "linalg/zmat.h"
#include "svd/verify.h"

typedef struct {
    const svd_t *svd;
    qsparse_t a, transpose;
    slong width;
    bool *annihilated; /* each column of W */
} horner_t;

/* x as GMP reads it, without a copy. */
static mpz_srcptr view(mpz_t small, ulong *word, const fmpz_t x) {
    if (COEFF_IS_MPZ(*x))
        return COEFF_TO_PTR(*x);
    *word = (ulong)FLINT_ABS(*x);
    return mpz_roinit_n(small, word, *x < 0 ? -1 : 1);
}

/* out = a x. The terms of each sign are summed apart, because GMP is slow when a sum changes its sign. */
static void set_image(fmpz *out, const qsparse_t *a, const fmpz *x) {
    mpz_t sums[2], views[2];
    ulong words[2];
    mpz_inits(sums[0], sums[1], NULL);
    for (slong i = 0; i < a->rows; i++) {
        mpz_set_ui(sums[0], 0);
        mpz_set_ui(sums[1], 0);
        for (slong k = a->start[i]; k < a->start[i + 1]; k++) {
            if (fmpz_is_zero(x + a->column[k]))
                continue;
            mpz_srcptr entry = view(views[0], words, fmpq_numref(a->value + k));
            mpz_srcptr term = view(views[1], words + 1, x + a->column[k]);
            mpz_addmul(sums[mpz_sgn(entry) == mpz_sgn(term)], term, entry);
        }
        mpz_add(sums[0], sums[0], sums[1]);
        fmpz_set_mpz(out + i, sums[0]);
    }
    mpz_clears(sums[0], sums[1], NULL);
}

/* Whether a f(G) w = 0, by Horner's rule. Then f(G) G w = 0. */
static bool annihilates(const horner_t *work, const fmpz *w, slong column) {
    const fmpz_poly_struct *f = work->svd->polynomial;
    slong rows = work->a.rows, cols = work->a.cols, degree = fmpz_poly_degree(f), power = degree;
    fmpz *image = _fmpz_vec_init(rows), *sum = _fmpz_vec_init(cols);
    for (; power >= 0 && progress_stage("the proof of the multiplicities", (column + 1) * degree - power,
                                        work->width * degree);
         power--) {
        set_image(sum, &work->transpose, image);
        _fmpz_vec_scalar_addmul_fmpz(sum, w, cols, f->coeffs + power);
        set_image(image, &work->a, sum);
    }
    bool zero = power < 0 && _fmpz_vec_is_zero(image, rows);
    _fmpz_vec_clear(image, rows);
    _fmpz_vec_clear(sum, cols);
    return zero;
}

static void test_columns(void *context, slong first_column, slong end) {
    const horner_t *work = context;
    const svd_t *svd = work->svd;
    for (slong column = first_column; column < end; column++) {
        fmpz *w = _fmpz_vec_init(work->a.cols);
        for (slong j = 0, first = 0; j < svd->values; first += svd->multiplicity[j++])
            if (column < svd->multiplicity[j])
                bmat_add_column(w, &svd->V, first + column);
        work->annihilated[column] = annihilates(work, w, column);
        _fmpz_vec_clear(w, work->a.cols);
    }
}

static bool is_monic(const fmpz_poly_t f, slong degree) {
    return fmpz_poly_degree(f) == degree && fmpz_is_one(f->coeffs + degree);
}

/* Marks a witness's values. False unless they increase. */
static bool name_values(bool *named, const svd_t *svd, const slong *values, slong count) {
    for (slong k = 0; k < count; k++) {
        if (values[k] <= (k ? values[k - 1] : -1) || values[k] >= svd->values)
            return false;
        named[values[k]] = true;
    }
    return true;
}

/* The sign of f(d^2 x^2), where x is the lower (-1) or the upper (1) end of interval j. */
static int sign_at_end(const fmpz_poly_t f, const svd_t *svd, const split_t *R, slong j, int end) {
    fmpq_t x, value;
    fmpq_init(x);
    fmpq_init(value);
    power_of_ten(fmpq_numref(x), svd->sigma_places - svd->sigma_digits);
    (end < 0 ? fmpz_sub : fmpz_add)(fmpq_numref(x), svd->sigma + j, fmpq_numref(x));
    fmpz_mul(fmpq_numref(x), fmpq_numref(x), R->denominator);
    power_of_ten(fmpq_denref(x), svd->sigma_places);
    fmpq_canonicalise(x);
    fmpq_mul(x, x, x);
    fmpz_poly_evaluate_fmpq(value, f, x);
    int sign = fmpq_sgn(value);
    fmpq_clear(x);
    fmpq_clear(value);
    return sign;
}

/* Whether each vector has a place at which it alone is not zero. */
static bool are_marked(const svec_list_t *vectors, slong length) {
    slong *users = allocate(length, sizeof(slong));
    for (slong i = 0; i < vectors->count; i++)
        for (slong k = 0; k < vectors->items[i].count; k++)
            users[vectors->items[i].place[k]]++;
    bool marked = true;
    for (slong i = 0; marked && i < vectors->count; i++) {
        marked = false;
        for (slong k = 0; k < vectors->items[i].count; k++)
            marked |= users[vectors->items[i].place[k]] == 1;
    }
    flint_free(users);
    return marked;
}

static void add_to_diagonal(wmat_t *a, const fmpz_t c) {
    wmat_t sum;
    fmpz_t entry;
    fmpz_init(entry);
    wmat_init(&sum, a->rows, a->cols, FLINT_MAX(wmat_bits(a), (slong)fmpz_bits(c)) + 1, 0);
    wmat_add(&sum, a);
    for (slong i = 0; i < a->rows; i++) {
        wmat_get_fmpz(entry, a, i, i);
        fmpz_add(entry, entry, c);
        wmat_set_fmpz(&sum, i, i, entry);
    }
    wmat_replace(a, &sum);
    fmpz_clear(entry);
}

/* By Horner's rule. */
bool svd_init_value_at_gram(wmat_t *out, const fmpz_poly_t f, const wmat_t *a) {
    wmat_t image, transpose = wmat_transpose(a);
    bool goes_on = wmat_init_product(out, &transpose, a);
    add_to_diagonal(out, f->coeffs + f->length - 2);
    for (slong k = f->length - 3; goes_on && k >= 0; k--) {
        goes_on = wmat_init_product(&image, a, out);
        wmat_clear(out);
        goes_on &= wmat_init_product(out, &transpose, &image);
        wmat_clear(&image);
        add_to_diagonal(out, f->coeffs + k);
    }
    return goes_on;
}

/* Whether f(G) v = 0. `values` holds f(G) on each block, once it is needed, and `sum` is a zero vector. */
static bool is_null_vector(const svec_t *v, const fmpz_poly_t f, const bmat_t *a, wmat_t *values, fmpz *sum) {
    fmpz_t entry;
    fmpz_init(entry);
    bool holds = !progress_cancelled();
    for (slong k = 0; holds && k < v->count; k++) {
        slong b = a->cols.block[v->place[k]], i = a->cols.place[v->place[k]];
        holds = values[b].data || svd_init_value_at_gram(values + b, f, a->blocks + b);
        for (slong j = 0; holds && j < values[b].cols; j++)
            if (!limbs_are_zero(wmat_entry(values + b, i, j), values[b].limbs)) {
                wmat_get_fmpz(entry, values + b, i, j);
                fmpz_addmul(sum + partition_members(&a->cols, b)[j], entry, v->value + k);
            }
    }
    fmpz_clear(entry);
    return holds && _fmpz_vec_is_zero(sum, a->cols.count);
}

/* lemma:factor */
static bool factor_holds(bool *named, const svd_t *svd, const svd_factor_t *factor, const split_t *R) {
    const bmat_t *a = &R->numerators;
    const fmpz_poly_struct *f = factor->polynomial;
    bool holds = name_values(named, svd, factor->values, factor->count) && is_monic(f, factor->count);
    slong dimension = 0;
    for (slong k = 0; holds && k < factor->count; k++) {
        slong j = factor->values[k];
        holds = sign_at_end(f, svd, R, j, -1) * sign_at_end(f, svd, R, j, 1) <= 0;
        dimension += svd->multiplicity[j];
    }
    holds = holds && factor->null.count == dimension && are_marked(&factor->null, a->cols.count);
    wmat_t *values = allocate(a->count, sizeof(wmat_t));
    fmpz *sum = _fmpz_vec_init(a->cols.count);
    for (slong k = 0; holds && k < dimension; k++)
        holds = is_null_vector(factor->null.items + k, f, a, values, sum);
    for (slong b = 0; b < a->count; b++)
        wmat_clear(values + b);
    flint_free(values);
    _fmpz_vec_clear(sum, a->cols.count);
    return holds;
}

/* The non-zero part of a row of H = [0 a; a^T 0]. Entry k is in column offset + places[k]. */
typedef struct {
    wmat_t entries;
    const slong *places;
    slong offset;
} line_of_H_t;

static line_of_H_t line_of_H(const bmat_t *a, slong node) {
    bool is_row = node < a->rows.count;
    const partition_t *own = is_row ? &a->rows : &a->cols, *other = is_row ? &a->cols : &a->rows;
    slong i = is_row ? node : node - a->rows.count, b = own->block[i];
    wmat_t block = is_row ? a->blocks[b] : wmat_transpose(a->blocks + b);
    return (line_of_H_t){wmat_block(&block, own->place[i], 0, 1, block.cols), partition_members(other, b),
                         is_row ? a->rows.count : 0};
}

/* A row of K H - H K. Two more words than an entry of H has hold any sum of its multiples by small integers.
 */
typedef struct {
    ulong *sums, *term;
    slong limbs, nonzeros;
} commutator_t;

static inline void add_multiple(commutator_t *row, slong column, const ulong *x, slong limbs, slong factor) {
    ulong *sum = row->sums + column * row->limbs;
    for (slong k = 0; k < row->limbs; k++)
        row->term[k] = limbs_word(x, limbs, k);
    row->nonzeros -= !limbs_are_zero(sum, row->limbs);
    (factor < 0 ? mpn_submul_1 : mpn_addmul_1)(sum, row->term, row->limbs, (ulong)FLINT_ABS(factor));
    row->nonzeros += !limbs_are_zero(sum, row->limbs);
}

static void add_commutator_row(commutator_t *row, const qsparse_t *K, const bmat_t *a, slong i) {
    for (slong k = K->start[i]; k < K->start[i + 1]; k++) {
        line_of_H_t line = line_of_H(a, K->column[k]);
        for (slong j = 0; j < line.entries.cols; j++) {
            const ulong *x = wmat_entry(&line.entries, 0, j);
            if (!limbs_are_zero(x, line.entries.limbs))
                add_multiple(row, line.offset + line.places[j], x, line.entries.limbs,
                             *fmpq_numref(K->value + k));
        }
    }
    line_of_H_t line = line_of_H(a, i);
    for (slong j = 0; j < line.entries.cols; j++) {
        const ulong *x = wmat_entry(&line.entries, 0, j);
        slong node = line.offset + line.places[j];
        for (slong k = K->start[node]; k < K->start[node + 1] && !limbs_are_zero(x, line.entries.limbs); k++)
            add_multiple(row, K->column[k], x, line.entries.limbs, -*fmpq_numref(K->value + k));
    }
}

static bool commutes(const qsparse_t *K, const bmat_t *a) {
    slong nodes = a->rows.count + a->cols.count;
    bool holds = K->rows == nodes && K->cols == nodes;
    for (slong k = 0; k < qsparse_count(K); k++)
        holds &= !COEFF_IS_MPZ(*fmpq_numref(K->value + k)) && fmpz_is_one(fmpq_denref(K->value + k));
    commutator_t row = {0};
    for (slong b = 0; b < a->count; b++)
        row.limbs = FLINT_MAX(row.limbs, a->blocks[b].limbs + 2);
    row.sums = allocate((nodes + 1) * row.limbs, sizeof(ulong));
    row.term = row.sums + nodes * row.limbs;
    for (slong i = 0; holds && i < nodes; i++) {
        add_commutator_row(&row, K, a, i);
        holds = row.nonzeros == 0;
    }
    flint_free(row.sums);
    return holds;
}

/* Whether a^T b + b^T a = 0. */
static bool overlap_is_skew(const qsparse_t *a, const qsparse_t *b) {
    qsparse_t turned, overlap, sum;
    qsparse_init_transpose(&turned, a);
    qsparse_init_product(&overlap, &turned, b);
    qsparse_clear(&turned);
    qsparse_init_transpose(&turned, &overlap);
    qsparse_init_sum(&sum, &overlap, 1, &turned);
    bool skew = qsparse_count(&sum) == 0;
    qsparse_clear(&turned);
    qsparse_clear(&overlap);
    qsparse_clear(&sum);
    return skew;
}

/* The product M_c of the maps. False unless they commute with H, and M_i^T M_j is skew for i < j. It always
 * needs qsparse_clear. */
static bool init_verified_product(qsparse_t *out, const svd_symmetry_t *symmetry, const split_t *R) {
    qsparse_t *M = allocate(symmetry->map_count + 1, sizeof(qsparse_t));
    slong done = 0;
    bool holds = symmetry->map_count > 0;
    for (; holds && done < symmetry->map_count; done++) {
        holds = commutes(symmetry->maps + done, &R->numerators) && !progress_cancelled();
        if (done == 0)
            qsparse_init_copy(M, symmetry->maps);
        else if (holds)
            qsparse_init_product(M + done, symmetry->maps + done, M + done - 1);
        for (slong i = 0; holds && i < done; i++)
            holds = overlap_is_skew(M + i, M + done);
    }
    *out = M[FLINT_MAX(0, done - 1)];
    for (slong i = 0; i + 1 < done; i++)
        qsparse_clear(M + i);
    flint_free(M);
    return holds;
}

/* Adds a multiple of an entry of Z, which is U on top of V. */
static void add_entry_of_Z(fmpz_t sum, const svd_t *svd, slong node, slong column, const fmpz_t factor) {
    const bmat_t *half = node < svd->U.rows.count ? &svd->U : &svd->V;
    slong i = half == &svd->U ? node : node - svd->U.rows.count, b = half->cols.block[column];
    if (half->rows.block[i] != b)
        return;
    fmpz_t entry;
    fmpz_init(entry);
    wmat_get_fmpz(entry, half->blocks + b, half->rows.place[i], half->cols.place[column]);
    fmpz_addmul(sum, entry, factor);
    fmpz_clear(entry);
}

/* The first few entries of M Z are usually enough. */
bool svd_exceeds_errors(const svd_t *svd, const qsparse_t *M, slong first, slong count) {
    fmpz_t missing, entry;
    fmpz_init(missing);
    fmpz_init(entry);
    for (slong k = 0; k < qsparse_count(M); k++)
        fmpz_addmul(missing, fmpq_numref(M->value + k), fmpq_numref(M->value + k));
    power_of_ten(entry, 2 * FLINT_MAX(0, svd->places - svd->digits));
    fmpz_mul(missing, missing, entry);
    for (slong i = 0; i < M->rows && fmpz_sgn(missing) >= 0; i++)
        for (slong column = first; M->start[i] < M->start[i + 1] && column < first + count; column++) {
            fmpz_zero(entry);
            for (slong k = M->start[i]; k < M->start[i + 1]; k++)
                add_entry_of_Z(entry, svd, M->column[k], column, fmpq_numref(M->value + k));
            fmpz_submul(missing, entry, entry);
        }
    bool exceeds = fmpz_sgn(missing) < 0;
    fmpz_clear(missing);
    fmpz_clear(entry);
    return exceeds;
}

/* lemma:symmetry */
static bool symmetry_holds(bool *named, const svd_t *svd, const svd_symmetry_t *symmetry, const split_t *R) {
    qsparse_t M;
    bool holds =
        init_verified_product(&M, symmetry, R) && name_values(named, svd, symmetry->values, symmetry->count);
    for (slong j = 0, first = 0, k = 0; holds && k < symmetry->count; first += svd->multiplicity[j++])
        if (j == symmetry->values[k]) {
            holds = svd->multiplicity[j] == symmetry->map_count &&
                    svd_exceeds_errors(svd, &M, first, symmetry->map_count);
            k++;
        }
    qsparse_clear(&M);
    return holds;
}

slong svd_widest_unnamed(const svd_t *svd, const bool *named) {
    slong width = 1;
    for (slong j = 0; j < svd->values; j++)
        width = FLINT_MAX(width, named[j] ? 1 : svd->multiplicity[j]);
    return width;
}

/* lemma:multiplicity */
static bool polynomial_holds(const svd_t *svd, const split_t *R, slong width) {
    fmpz_t radius_inverse;
    fmpz_init(radius_inverse);
    power_of_ten(radius_inverse, svd->digits);
    bool holds = is_monic(svd->polynomial, svd->values) && fmpz_cmp_si(radius_inverse, svd->values) > 0;
    fmpz_clear(radius_inverse);
    if (!holds)
        return false;
    horner_t work = {.svd = svd, .width = width, .annihilated = allocate(width, sizeof(bool))};
    split_init_numerators(&work.a, R);
    qsparse_init_transpose(&work.transpose, &work.a);
    parallel_ranges(width, 40 * (double)(svd->values * qsparse_count(&work.a)), test_columns, &work);
    for (slong column = 0; column < width; column++)
        holds &= work.annihilated[column];
    qsparse_clear(&work.a);
    qsparse_clear(&work.transpose);
    flint_free(work.annihilated);
    return holds;
}

bool svd_verify_multiplicities(const svd_t *svd, const split_t *R) {
    bool *named = allocate(svd->values, sizeof(bool)), holds = true;
    for (slong k = 0; holds && k < svd->symmetry_count; k++)
        holds = symmetry_holds(named, svd, svd->symmetries + k, R);
    for (slong k = 0; holds && k < svd->factor_count; k++)
        holds = factor_holds(named, svd, svd->factors + k, R);
    slong width = svd_widest_unnamed(svd, named);
    flint_free(named);
    return holds && (width == 1 || polynomial_holds(svd, R, width));
}
