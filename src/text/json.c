#include "text/json.h"

#include "linalg/qmat.h"

#include <string.h>

/* A sparse entry costs about as much text as this many dense zeros. */
enum { SPARSE_ENTRY_COST = 4, MOST_LEADING_ZEROS = 8, ROWS_AT_ONCE = 64 };

/* Numbers are spelt into one reused buffer: a large matrix has millions. */
typedef struct {
    char *text;
    size_t length, capacity;
} line_t;

static char *reserve(line_t *line, size_t count) {
    if (line->length + count > line->capacity) {
        line->capacity = 2 * (line->length + count);
        line->text = flint_realloc(line->text, line->capacity);
    }
    return line->text + line->length;
}

static void put_text(line_t *line, const char *text) {
    size_t count = strlen(text);
    memcpy(reserve(line, count + 1), text, count + 1);
    line->length += count;
}

static void put_count(line_t *line, slong n) {
    char digits[24], *start = digits + sizeof digits - 1;
    *start = '\0';
    ulong rest = (ulong)FLINT_ABS(n);
    do
        *--start = (char)('0' + rest % 10);
    while (rest /= 10);
    if (n < 0)
        *--start = '-';
    put_text(line, start);
}

static void put_integer(line_t *line, const fmpz_t x) {
    if (!COEFF_IS_MPZ(*x))
        put_count(line, *x);
    else
        line->length += strlen(fmpz_get_str(reserve(line, fmpz_sizeinbase(x, 10) + 2), 10, x));
}

static void put_rational(line_t *line, const fmpq_t x) {
    put_text(line, "\"");
    put_integer(line, fmpq_numref(x));
    if (!fmpz_is_one(fmpq_denref(x))) {
        put_text(line, "/");
        put_integer(line, fmpq_denref(x));
    }
    put_text(line, "\"");
}

/* Inserts text into the line. */
static void insert(line_t *line, size_t place, const char *text, size_t count) {
    reserve(line, count);
    memmove(line->text + place + count, line->text + place, line->length - place);
    memcpy(line->text + place, text, count);
    line->length += count;
}

static void put_decimal(line_t *line, const fmpz_t x, slong places) {
    put_text(line, "\"");
    size_t start = line->length + (fmpz_sgn(x) < 0);
    put_integer(line, x);
    if (fmpz_is_zero(x))
        places = 0;
    for (; places > 0 && line->text[line->length - 1] == '0'; places--)
        line->length--;
    slong whole = (slong)(line->length - start) - places;
    if (whole < -MOST_LEADING_ZEROS) {
        if (line->length > start + 1)
            insert(line, start + 1, ".", 1);
        put_text(line, "e");
        put_count(line, whole - 1);
    } else if (whole <= 0) {
        insert(line, start, "0.00000000", (size_t)(2 - whole));
    } else if (places > 0) {
        insert(line, start + (size_t)whole, ".", 1);
    }
    put_text(line, "\"");
}

static void flush(FILE *out, line_t *line) {
    if (line->length)
        fwrite(line->text, 1, line->length, out);
    line->length = 0;
}

static void finish(FILE *out, line_t *line) {
    flush(out, line);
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
    put_decimal(&line, x, places);
    finish(out, &line);
}

/* Rationals, or else the transpose of decimals / 10^places. */
typedef struct {
    slong rows, cols, nonzeros;
    const fmpq_mat_struct *rationals;
    const fmpz_mat_struct *decimals;
    slong places;
} entries_t;

static bool entry_is_zero(const entries_t *a, slong i, slong j) {
    return a->rationals ? fmpq_is_zero(fmpq_mat_entry(a->rationals, i, j))
                        : fmpz_is_zero(fmpz_mat_entry(a->decimals, j, i));
}

static void put_entry(line_t *line, const entries_t *a, slong i, slong j) {
    if (a->rationals)
        put_rational(line, fmpq_mat_entry(a->rationals, i, j));
    else
        put_decimal(line, fmpz_mat_entry(a->decimals, j, i), a->places);
}

/* Starts the entry [i, j, value] of a sparse matrix. */
static void put_place(line_t *line, slong written, slong i, slong j) {
    put_text(line, written ? ",[" : "[");
    put_count(line, i);
    put_text(line, ",");
    put_count(line, j);
    put_text(line, ",");
}

static void begin_sparse(FILE *out, slong rows, slong cols) {
    fprintf(out, "{\"rows\":%ld,\"cols\":%ld,\"entries\":[", rows, cols);
}

static void write_sparse(FILE *out, const entries_t *a) {
    line_t line = {0};
    begin_sparse(out, a->rows, a->cols);
    for (slong i = 0, written = 0; i < a->rows; i++) {
        for (slong j = 0; j < a->cols; j++)
            if (!entry_is_zero(a, i, j)) {
                put_place(&line, written++, i, j);
                put_entry(&line, a, i, j);
                put_text(&line, "]");
            }
        flush(out, &line);
    }
    put_text(&line, "]}");
    finish(out, &line);
}

/* Decimals lie in memory by columns, so several rows are spelt side by side to use each cache line fully. */
static void write_dense(FILE *out, const entries_t *a) {
    line_t lines[ROWS_AT_ONCE] = {0};
    for (slong first = 0; first < a->rows; first += ROWS_AT_ONCE) {
        slong count = FLINT_MIN(ROWS_AT_ONCE, a->rows - first);
        for (slong j = 0; j < a->cols; j++)
            for (slong k = 0; k < count; k++) {
                put_text(lines + k, j ? "," : "[");
                put_entry(lines + k, a, first + k, j);
            }
        for (slong k = 0; k < count; k++) {
            fputs(first + k == 0 ? "[" : a->rows * a->cols > 16 ? ",\n    " : ",", out);
            flush(out, lines + k);
            fputc(']', out);
        }
    }
    fputc(']', out);
    for (slong k = 0; k < ROWS_AT_ONCE; k++)
        flint_free(lines[k].text);
}

static bool is_written_sparse(slong size, slong nonzeros) {
    bool small = size > 0 && size <= 64; /* easier to read whole */
    return !small && nonzeros * SPARSE_ENTRY_COST <= size;
}

static void write_entries(FILE *out, const entries_t *a) {
    (is_written_sparse(a->rows * a->cols, a->nonzeros) ? write_sparse : write_dense)(out, a);
}

void json_write_matrix(FILE *out, const fmpq_mat_t a) {
    write_entries(out, &(entries_t){fmpq_mat_nrows(a), fmpq_mat_ncols(a), qmat_nonzeros(a), a, NULL, 0});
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

void json_write_sparse(FILE *out, const qsparse_t *a) {
    if (!is_written_sparse(a->rows * a->cols, qsparse_count(a))) {
        fmpq_mat_t dense;
        qmat_init_sparse(dense, a, a->rows, a->cols);
        json_write_matrix(out, dense);
        fmpq_mat_clear(dense);
        return;
    }
    line_t line = {0};
    begin_sparse(out, a->rows, a->cols);
    for (slong i = 0; i < a->rows; i++) {
        for (slong k = a->start[i]; k < a->start[i + 1]; k++) {
            put_place(&line, k, i, a->column[k]);
            put_rational(&line, a->value + k);
            put_text(&line, "]");
        }
        flush(out, &line);
    }
    put_text(&line, "]}");
    finish(out, &line);
}

void json_write_decimal_columns(FILE *out, const fmpz_mat_t rows, slong places) {
    entries_t entries = {fmpz_mat_ncols(rows), fmpz_mat_nrows(rows), 0, NULL, rows, places};
    for (slong j = 0; j < entries.cols; j++)
        for (slong i = 0; i < entries.rows; i++)
            entries.nonzeros += !entry_is_zero(&entries, i, j);
    write_entries(out, &entries);
}
