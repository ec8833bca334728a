#include "read/arrays/raw.h"

#include "base/progress.h"

byte_order_t native_byte_order(void) {
    const uint16_t one = 1;
    return *(const unsigned char *)&one ? LOW_BYTE_FIRST : HIGH_BYTE_FIRST;
}

uint64_t load_bytes(const void *bytes, int size, byte_order_t order) {
    uint64_t bits = 0;
    for (int k = 0; k < size; k++)
        bits = bits << 8 | ((const unsigned char *)bytes)[order == HIGH_BYTE_FIRST ? k : size - 1 - k];
    return bits;
}

static void set_unsigned(fmpz_t out, uint64_t bits) {
    if (bits == (ulong)bits)
        fmpz_set_ui(out, (ulong)bits);
    else
        fmpz_set_uiui(out, (ulong)(bits >> 32), (ulong)bits);
}

/* An IEEE 754 number of 2, 4 or 8 bytes. False for NaN and infinity. */
static bool set_float(fmpq_t out, uint64_t bits, int size) {
    int fraction_bits = size == 2   ? 10
                        : size == 4 ? 23
                                    : 52,
        exponent_bits = size == 2   ? 5
                        : size == 4 ? 8
                                    : 11;
    uint64_t hidden_bit = UINT64_C(1) << fraction_bits, significand = bits & (hidden_bit - 1);
    int all_ones = (1 << exponent_bits) - 1, field = (int)(bits >> fraction_bits) & all_ones;
    if (field == all_ones)
        return false;
    significand |= field ? hidden_bit : 0;
    if (significand == 0)
        return true;
    int zeros = __builtin_ctzll(significand),
        exponent = FLINT_MAX(field, 1) - all_ones / 2 - fraction_bits + zeros;
    set_unsigned(fmpq_numref(out), significand >> zeros);
    fmpz *scaled = exponent > 0 ? fmpq_numref(out) : fmpq_denref(out);
    fmpz_mul_2exp(scaled, scaled, (ulong)FLINT_ABS(exponent));
    if (bits >> (8 * size - 1))
        fmpz_neg(fmpq_numref(out), fmpq_numref(out));
    return true;
}

/* `out` is zero before. False for NaN and infinity. */
static bool get_entry(fmpq_t out, const raw_t *raw, slong k) {
    uint64_t bits =
        load_bytes((const char *)raw->bytes + (k << raw->interleaved) * raw->size, raw->size, raw->order);
    uint64_t sign = UINT64_C(1) << (8 * raw->size - 1);
    if (raw->kind == 'f')
        return set_float(out, bits, raw->size);
    bool negative = raw->kind == 'i' && (bits & sign);
    set_unsigned(fmpq_numref(out), raw->kind == 'b' ? bits != 0 : negative ? sign - (bits - sign) : bits);
    if (negative)
        fmpq_neg(out, out);
    return true;
}

bool raw_get_integer(slong *out, const raw_t *raw, slong k) {
    fmpq_t entry;
    fmpq_init(entry);
    bool fits = !raw->imaginary && k >= 0 && k < raw->count && get_entry(entry, raw, k) &&
                fmpz_is_one(fmpq_denref(entry)) && fmpz_bits(fmpq_numref(entry)) <= FLINT_BITS - 8;
    *out = fits ? fmpz_get_si(fmpq_numref(entry)) : 0;
    fmpq_clear(entry);
    return fits;
}

dlce_status refuse_indices(dlce_error *error) {
    return fail(error, DLCE_BAD_INPUT, "the indices of this sparse matrix do not fit its shape and data");
}

dlce_status refuse_dimensions(slong count, dlce_error *error) {
    return fail(error, DLCE_BAD_INPUT, "this array has %ld dimensions; a matrix has two", count);
}

dlce_status raw_add(array_t *array, slong row, slong col, const raw_t *raw, slong k, dlce_error *error) {
    if (row < 0 || row >= array->rows || col < 0 || col >= array->cols || k >= raw->count)
        return refuse_indices(error);
    fmpq *entry = array_add(array, row, col);
    if (!entry)
        return progress_stopped(error);
    if (!get_entry(entry, raw, k) && !array_mark_nonfinite(array, row, col))
        return fail(error, DLCE_BAD_INPUT, "row %ld, column %ld is NaN or infinite, and has no exact value",
                    row + 1, col + 1);
    if (!raw->imaginary)
        return DLCE_OK;
    raw_t parts = *raw;
    parts.bytes = raw->imaginary;
    parts.imaginary = NULL;
    return raw_add(array_imaginary(array), row, col, &parts, k, error);
}

dlce_status raw_add_all(array_t *array, const raw_t *raw, entry_order_t order, dlce_error *error) {
    dlce_status status = DLCE_OK;
    for (slong i = 0; i < array->rows; i++)
        for (slong j = 0; status == DLCE_OK && j < array->cols; j++)
            status = raw_add(array, i, j, raw, order == BY_ROWS ? i * array->cols + j : j * array->rows + i,
                             error);
    return status;
}

dlce_status raw_add_compressed(array_t *array, const raw_t *starts, const raw_t *indices, const raw_t *data,
                               entry_order_t order, dlce_error *error) {
    slong lines = order == BY_ROWS ? array->rows : array->cols, k, end, index;
    if (starts->count != lines + 1 || !raw_get_integer(&k, starts, 0) || k != 0)
        return refuse_indices(error);
    for (slong line = 0; line < lines; line++) {
        if (!raw_get_integer(&end, starts, line + 1) || end < k)
            return refuse_indices(error);
        for (; k < end; k++) {
            dlce_status status = !raw_get_integer(&index, indices, k) ? refuse_indices(error)
                                 : order == BY_ROWS ? raw_add(array, line, index, data, k, error)
                                                    : raw_add(array, index, line, data, k, error);
            if (status != DLCE_OK)
                return status;
        }
    }
    return DLCE_OK;
}
