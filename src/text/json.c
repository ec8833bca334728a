#include "text/json.h"

#include "linalg/zmat.h"
#include "base/line.h"
#include "base/parallel.h"
#include "dense/limbs.h"
#include "linalg/qmat.h"

/* A sparse entry costs about as much text as this many dense zeros. */
enum { SPARSE_ENTRY_COST = 4, MOST_LEADING_ZEROS = 8, ENTRIES_AT_ONCE = 1 << 13, BATCHES_AT_ONCE = 64 };

static void put_rational(line_t *line, const fmpq_t x) {
    line_put(line, "\"");
    line_put_rational(line, x);
    line_put(line, "\"");
}

/* Inserts text into the line. */
static void insert(line_t *line, size_t place, const char *text, size_t count) {
    line_reserve(line, count);
    memmove(line->text + place + count, line->text + place, line->length - place);
    memcpy(line->text + place, text, count);
    line->length += count;
}

/* Divides by 10^places the digits that the line has from `start` on. They are not all zero. */
static void place_point(line_t *line, size_t start, slong places) {
    for (; places > 0 && line->text[line->length - 1] == '0'; places--)
        line->length--;
    slong whole = (slong)(line->length - start) - places;
    if (whole < -MOST_LEADING_ZEROS) {
        if (line->length > start + 1)
            insert(line, start + 1, ".", 1);
        line_put(line, "e");
        line_put_word(line, whole - 1);
    } else if (whole <= 0) {
        insert(line, start, "0.00000000", (size_t)(2 - whole));
    } else if (places > 0) {
        insert(line, start + (size_t)whole, ".", 1);
    }
}

static void finish(FILE *out, line_t *line) {
    fwrite(line->text, 1, line->length, out);
    flint_free(line->text);
}

void json_write_string(FILE *out, const char *text) {
    fputc('"', out);
    for (const unsigned char *c = (const unsigned char *)text; *c; c++)
        if (*c < ' ')
            fprintf(out, "\\u%04x", *c);
        else
            fprintf(out, "%s%c", *c == '"' || *c == '\\' ? "\\" : "", *c);
    fputc('"', out);
}

void json_write_rational(FILE *out, const fmpq_t x) {
    line_t line = {0};
    put_rational(&line, x);
    finish(out, &line);
}

void json_write_decimal(FILE *out, const fmpz_t x, slong places) {
    line_t line = {0};
    line_put(&line, "\"");
    line_put_integer(&line, x);
    if (!fmpz_is_zero(x))
        place_point(&line, fmpz_sgn(x) < 0 ? 2 : 1, places);
    line_put(&line, "\"");
    finish(out, &line);
}

typedef struct matrix_writer matrix_writer_t;

/* A row, while it is spelt. */
typedef struct {
    const matrix_writer_t *writer;
    line_t *line;
    slong number, next_col;
} json_row_t;

/* Threads spell batches of rows, and these are written in order. */
struct matrix_writer {
    FILE *out;
    slong rows, cols, places;
    slong column_shift; /* 1 if only the even columns are written, and else 0 */
    const void *matrix;
    void (*put_row)(json_row_t *row); /* its non-zero entries, each between begin_entry and end_entry */

    bool sparse, begun;
    slong batch_rows, first_row;
    line_t batches[BATCHES_AT_ONCE];
};

static void put_zeros(json_row_t *row, slong end) {
    for (; row->next_col < end; row->next_col++)
        line_put(row->line, row->next_col ? ",\"0\"" : "\"0\"");
}

static void begin_entry(json_row_t *row, slong col) {
    if (row->writer->sparse) {
        line_put(row->line, ",[");
        line_put_word(row->line, row->number);
        line_put(row->line, ",");
        line_put_word(row->line, col);
        line_put(row->line, ",");
    } else {
        put_zeros(row, col);
        if (row->next_col++ > 0)
            line_put(row->line, ",");
    }
}

static void end_entry(const json_row_t *row) {
    if (row->writer->sparse)
        line_put(row->line, "]");
}

static void put_rational_entry(json_row_t *row, slong col, const fmpq_t x) {
    begin_entry(row, col);
    put_rational(row->line, x);
    end_entry(row);
}

static void put_dense_row(json_row_t *row) {
    const fmpq_mat_struct *a = row->writer->matrix;
    for (slong j = 0; j < row->writer->cols; j++)
        if (!fmpq_is_zero(fmpq_mat_entry(a, row->number, j)))
            put_rational_entry(row, j, fmpq_mat_entry(a, row->number, j));
}

static void put_sparse_row(json_row_t *row) {
    const qsparse_t *a = row->writer->matrix;
    for (slong k = a->start[row->number]; k < a->start[row->number + 1]; k++)
        if ((a->column[k] & row->writer->column_shift) == 0)
            put_rational_entry(row, a->column[k] >> row->writer->column_shift, a->value + k);
}

static void put_decimal_row(json_row_t *row) {
    const bmat_t *a = row->writer->matrix;
    const slong b = a->rows.block[row->number], *columns = partition_members(&a->cols, b);
    const wmat_t *block = a->blocks + b;
    line_t *line = row->line;
    ulong *size = allocate(block->limbs + 1, sizeof(ulong));
    const slong column_shift = row->writer->column_shift;
    for (slong j = 0; j < block->cols && columns[j] >> column_shift < row->writer->cols;
         j += 1 + column_shift) {
        const ulong *x = wmat_entry(block, a->rows.place[row->number], j), sign = limbs_sign(x, block->limbs);
        if (limbs_are_zero(x, block->limbs))
            continue;
        begin_entry(row, columns[j] >> column_shift);
        line_put(line, "\"-");
        line->length -= sign == 0;
        size_t start = line->length;
        limbs_set_signed(size, x, block->limbs, sign);
        line_put_limbs(line, size, block->limbs);
        place_point(line, start, row->writer->places);
        line_put(line, "\"");
        end_entry(row);
    }
    flint_free(size);
}

static void spell_batch(void *context, slong batch) {
    matrix_writer_t *writer = context;
    slong first = writer->first_row + batch * writer->batch_rows;
    line_t line = writer->batches[batch];
    for (slong i = first; i < FLINT_MIN(first + writer->batch_rows, writer->rows); i++) {
        json_row_t row = {writer, &line, i, 0};
        if (!writer->sparse)
            line_put(&line, i > 0 && writer->rows * writer->cols > 16 ? ",\n    [" : ",[");
        writer->put_row(&row);
        if (!writer->sparse) {
            put_zeros(&row, writer->cols);
            line_put(&line, "]");
        }
    }
    writer->batches[batch] = line;
}

/* Every item starts with a comma, which the first must lose. */
static void write_batch(void *context, slong batch) {
    matrix_writer_t *writer = context;
    line_t *line = writer->batches + batch;
    if (line->length > 0) {
        fwrite(line->text + !writer->begun, 1, line->length - !writer->begun, writer->out);
        writer->begun = true;
    }
    flint_free(line->text);
    *line = (line_t){0};
}

static void write_rows(matrix_writer_t *writer, slong nonzeros) {
    slong size = writer->rows * writer->cols;
    bool small = size > 0 && size <= 64; /* easier to read whole */
    writer->sparse = !small && nonzeros * SPARSE_ENTRY_COST <= size;
    writer->batch_rows = ENTRIES_AT_ONCE / (writer->cols + 1) + 1;
    if (writer->sparse)
        fprintf(writer->out, "{\"rows\":%ld,\"cols\":%ld,\"entries\":", writer->rows, writer->cols);
    fputc('[', writer->out);
    for (; writer->first_row < writer->rows; writer->first_row += BATCHES_AT_ONCE * writer->batch_rows) {
        slong left = (writer->rows - writer->first_row - 1) / writer->batch_rows + 1;
        parallel_for(FLINT_MIN(left, BATCHES_AT_ONCE), parallel_jobs(), spell_batch, write_batch, writer);
    }
    fputs(writer->sparse ? "]}" : "]", writer->out);
}

void json_write_matrix(FILE *out, const fmpq_mat_t a) {
    matrix_writer_t writer = {.out = out,
                              .rows = fmpq_mat_nrows(a),
                              .cols = fmpq_mat_ncols(a),
                              .matrix = a,
                              .put_row = put_dense_row};
    write_rows(&writer, qmat_nonzeros(a));
}

void json_write_sparse(FILE *out, const qsparse_t *a, slong parts) {
    matrix_writer_t writer = {.out = out,
                              .rows = a->rows,
                              .cols = a->cols / parts,
                              .column_shift = parts - 1,
                              .matrix = a,
                              .put_row = put_sparse_row};
    write_rows(&writer, qsparse_count(a) / parts);
}

void json_write_decimals(FILE *out, const bmat_t *a, slong rows, slong cols, slong places, slong parts) {
    matrix_writer_t writer = {.out = out,
                              .rows = rows,
                              .cols = cols / parts,
                              .places = places,
                              .column_shift = parts - 1,
                              .matrix = a,
                              .put_row = put_decimal_row};
    write_rows(&writer, bmat_nonzeros(a) / parts);
}

void json_round_algebraic(fmpz_t out, const qqbar_t x, slong places) {
    slong prec = 4 * places + 64 + qqbar_height_bits(x);
    arb_t ball;
    arb_init(ball);
    power_of_ten(out, places);
    qqbar_get_arb(ball, x, prec);
    arb_mul_fmpz(ball, ball, out, prec);
    arf_get_fmpz(out, arb_midref(ball), ARF_RND_NEAR);
    arb_clear(ball);
}

void json_write_exact(FILE *out, const surd_field_t *field, const fmpq_mat_t a) {
    if (!field) {
        json_write_matrix(out, a);
        return;
    }
    fmpq_mat_t part;
    fmpq_mat_init(part, surd_mat_rows(field, a), surd_mat_cols(field, a));
    for (slong s = 0; s < field->degree; s++) {
        for (slong i = 0; i < fmpq_mat_nrows(part); i++)
            for (slong j = 0; j < fmpq_mat_ncols(part); j++)
                fmpq_set(fmpq_mat_entry(part, i, j),
                         fmpq_mat_entry(a, i * field->degree + s, j * field->degree));
        fputs(s == 0 ? "{\"parts\": [" : ", ", out);
        json_write_matrix(out, part);
    }
    fputs("]}", out);
    fmpq_mat_clear(part);
}
