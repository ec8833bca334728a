/* The readers behind array_list_read, and what they share. Each appends to the list. */
#ifndef DLCE_ARRAY_FORMATS_H
#define DLCE_ARRAY_FORMATS_H

#include "read/arrays/array.h"
#include "read/scan/scanner.h"

/* The first takes raw bytes, which it may decode; the second takes text that is decoded already. */
dlce_status array_list_from_source(array_list_t *list, source_t *source, unsigned flags, dlce_error *error);
dlce_status array_list_from_text(array_list_t *list, const source_t *text, unsigned flags, dlce_error *error);
bool is_binary_array(const source_t *source);

bool is_market(const source_t *text);
bool is_octave(const source_t *text);
bool market_read(scanner_t *scanner, array_list_t *list, unsigned flags);
bool octave_read(scanner_t *scanner, array_list_t *list, unsigned flags);
bool table_read(scanner_t *scanner, array_list_t *list, unsigned flags);

#define NPY_MAGIC "\x93NUMPY"
dlce_status npy_read(array_list_t *list, const source_t *file, unsigned flags, dlce_error *error);
dlce_status npz_read(array_list_t *list, const source_t *file, unsigned flags, dlce_error *error);

/* Where the entries of an .npy file start; 0 if it is none. */
size_t npy_data_offset(const source_t *file);

/* `format` is SciPy's name for the layout of the parts, such as "csr". */
enum { SPARSE_FORMAT_SIZE = 8 };
bool is_sparse_format(const char *format);
dlce_status sparse_assemble(array_list_t *list, const char *format, const array_list_t *parts,
                            dlce_error *error);

/* A new last array of zeros. Past a limit the answer is NULL, and the error, with no place, says why. */
array_t *array_list_add(array_list_t *list, slong rows, slong cols, dlce_error *error);

/* The same, failing through the scanner. */
array_t *scan_new_array(scanner_t *scanner, const char *at, array_list_t *list, slong rows, slong cols);

/* Refuses a name that an earlier array has. */
dlce_status array_list_name_last(array_list_t *list, const char *name, size_t length, dlce_error *error);

/* An index that is written from 1 to `size`, counted from 0. */
bool scan_index(scanner_t *scanner, slong *index, slong size, const char *what);

/* Records NaN or infinity, and tells whether the flags allow it. */
bool array_mark_nonfinite(array_t *array, slong row, slong col, unsigned flags);

/* Adds the decimal at the scanner, which must end at a space, to an entry. */
bool scan_array_entry(scanner_t *scanner, array_t *array, slong row, slong col, unsigned flags);

/* Makes an initialised matrix a zero matrix of this shape. */
void matrix_resize(fmpq_mat_t matrix, slong rows, slong cols);

#endif
