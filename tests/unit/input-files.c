/* Matrix files: tables, Matrix Market, Octave, NumPy, MAT-files, and the encodings of text. */
#include <iconv.h>
#include <string.h>

#include "base/progress.h"
#include "read/arrays/formats.h"
#include "support/reading.h"

#define MARKET "%%MatrixMarket matrix "

static const char *const readable[][2] = {
    {"1,2\n3,4\n", "1 2; 3 4"},
    {"1, -2,\r\n\r\n,,\r\n3,\t4,\r\n", "1 -2; 3 4"},
    {"# savetxt\n1.000000000000000056e-01 -2.0e+00\n3 4 # remark\n",
     "1000000000000000056/10000000000000000000 -2; 3 4"},
    {"  1   2\r  3   4", "1 2; 3 4"},
    {"1\t2,5\n3\t4\n", "1 5/2; 3 4"},
    {"sep=;\nMy matrix;;\na;b\n1,5;\"-2,25\"\n;\n1/3;4E-1\n", "3/2 -9/4; 1/3 2/5"},
    {"1,125;2,375\n1;2\n", "9/8 19/8; 1 2"},
    {"\"1,5\",\"2\"\n\"3\",\"4\"\n", "3/2 2; 3 4"},
    {"Results of run 3, step 2\nx [m],y [m]\n1,2\n3,4\n", "1 2; 3 4"},
    {"Step 1 of the run\n1 2\n3 4\n", "1 2; 3 4"},
    {"slice,edge\n1,2\n3,4\n", "1 2; 3 4"},
    {",0,1\n0,5,6\n1,7,8\n", "5 6; 7 8"},
    {"\"\",\"V1\",\"V2\"\n\"1\",5,6\n\"2\",7,8\n", "5 6; 7 8"},
    {"name,a,b\nx,5,6\ny,7,8\n", "5 6; 7 8"},
    {",,\n,1,2\n,3,4\n", "1 2; 3 4"},
    {"0,1,2\n3,4,5\n6,7,8\n", "0 1 2; 3 4 5; 6 7 8"},
    {"1,2\n3,4\n5,6\n", "1 2; 3 4; 5 6"},
    {"% MatrixMarket was not at hand\n1 2\n", "1 2"},
    {"%% MatrixMarket matrix coordinate real general\n1 1 1\n1 1 5\n", "5"},
    {"Columns 1 through 2\n1 2\nColumns 3 through 4\n3 4\n", "1 2 3 4"},
    {"% by my solver\n\n" MARKET "coordinate real general\n1 1 1\n1 1 5\n", "5"},
    {"3\n1\n2\n", "3; 1; 2"},
    {"2×2 Matrix{Rational{Int64}}: \n 1//2  -1//1\n 0//1   3//1\n", "1/2 -1; 0 3"},
    {"# caf\351\n1\240\2262\n", "1 -2"},
    {MARKET "coordinate real general\n%\n2 2 3\n1 2 1.5D+01\n1 2 -.5d0\n2 1 1e-1", "0 29/2; 1/10 0"},
    {MARKET "coordinate pattern symmetric\n2 2 2\n1 1\n1 2\n", "1 1; 1 0"},
    {MARKET "array integer skew-symmetric\n3 3\n1\n2\n3\n", "0 -1 -2; 1 0 -3; 2 3 0"},
    {MARKET "array real general\n2 3\n1\n2\n3\n4\n5\n6\n", "1 3 5; 2 4 6"},
    {"# Created by Octave\n# name: A\n# type: matrix\n# rows: 2\n# columns: 2\n 1 2\n 3 4.5\n\n",
     "1 2; 3 9/2"},
    {"# name: A\n# type: int32 matrix\n# ndims: 2\n 2 2\n1\n3\n2\n4\n", "1 2; 3 4"},
    {"# name: A\n# type: sparse matrix\n# nnz: 1\n# rows: 2\n# columns: 3\n1 3 5\n", "0 0 5; 0 0 0"},
    {"# name: A\n# type: diagonal matrix\n# rows: 2\n# columns: 2\n1\n2\n", "1 0; 0 2"},
    {"# name: A\n# type: permutation matrix\n# size: 3\n# orient: c\n2\n3\n1\n", "0 0 1; 1 0 0; 0 1 0"},
    {"# name: A\n# type: double_range\n# base, limit, increment\n3 -2 -2\n", "3 1 -1"},
};

static const char *const refused[][2] = {
    {"", "there is no step, lattice or matrix"},
    {"1,2\n3\n", "in:1:1:"},
    {"1 2 3\n4 5\n", "in:1:1: this row has 3 cells, but the last row has 2"},
    {"1,,2\n3,4,5\n", "in:1:3: this cell is empty"},
    {"1\t\t\n\t1\t\n\t\t1\n", "in:1:1:"},
    {"1,2\n,4\n", "empty cell"},
    {",2\n3,4\n", "this cell is empty"},
    {",1\n1,0\n", "this cell is empty"},
    {",1,2\n3,4,5\n6,7,8\n", "in:1:1: this cell is empty"},
    {"a,b,c\n1,2,\n3,4,\n", "in:1:5: this column has a heading but no entries"},
    {"l,2\n3,4\n", "in:1:1: expected a plain number"},
    {"1,2\nl,4\n", "in:2:1: expected a plain number"},
    {"#N/A,2\n3,4\n", "#N/A"},
    {"1,2\n#DIV/0!,4\n5,6\n", "#DIV/0!"},
    {"1,2\nTotal,x\n", "a row of numbers"},
    {"50%,2\n3,4\n", "50%"},
    {"1,nan\n3,4\n", "NaN"},
    {"(1+2j) (nan+0j)\n", "(nan+0j)"},
    {"1,5\n0,05\n", "inside a number"},
    {"1,5 2,5\n", "5 2"},
    {"1,2;\n3,4;\n", "decimal mark"},
    {"1,2;3,4", "decimal mark"},
    {"\"1,234\",5\n6,7\n", "separate thousands"},
    {"1.234;5\n6;7\n", "separate thousands"},
    {"1.234,5;5\n6;7\n", "1.234,5"},
    {"1.5;2,5\n6;7\n", "both commas and points"},
    {"0,0.5,6.0\n1,7.0,8.5\n", "number the rows"},
    {"0,5,6,1\n1,7,8,1\n2,3,3,1\n", "number the rows"},
    {"id,a,b\n1,5,6\n2,7,8\n", "number the rows"},
    {"a b\n0 5 6\n1 7 8\n", "number the rows"},
    {"Title\n1.0e+03 *\n1 2\n", "*"},
    {"A = [1 2]\nB = [3 4]\n", "after one matrix"},
    {"moved\n" MARKET "coordinate real general\n1 1 1\n1 1 1\n", "first line"},
    {MARKET "coordinate complex general\n1 1 1\n1 1 1\n", "in:3:6: expected a number"},
    {MARKET "coordinate complex hermitian\n1 1 1\n1 1 1 2\n", "Hermitian matrix must be real"},
    {MARKET "coordinate complex hermitian\n2 2 2\n2 1 0 1\n1 2 0 -1\n", "both given"},
    {"1+2i 3\n4 5+6i7\n", "5+6i7"},
    {"1+2i 3\n4 (5+6i\n", "(5+6i"},
    {"1+2i 3\n4 (5)\n", "(5)"},
    {"1+2i 3\n4 5i+6i\n", "5i+6i"},
    {"1+2i 3\n4 5+3/4i\n", "5+3/4i"},
    {MARKET "coordinate real general\n2 2 2\n1 1 1\n", "ends after 1 of its 2"},
    {MARKET "coordinate real general\n2 2 1\n1 1 1\n2 2 1\n", "in:4:1: there are more entries"},
    {MARKET "coordinate real general\n2 2 1\n0 1 1\n", "in:3:1: expected a row from 1 to 2"},
    {MARKET "coordinate real general\n2 2 1\n1 1 1,5\n", "decimal point"},
    {MARKET "coordinate real general\n2 2 1\n1 1 1 0\n", "end of the line"},
    {MARKET "coordinate real general\n2 2 1\n1 1.5\n", "a column"},
    {MARKET "coordinate integer general\n2 2 1\n1 1 1.5\n", "no integer"},
    {MARKET "coordinate real symmetric\n2 2 2\n2 1 1\n1 2 1\n", "both given"},
    {MARKET "coordinate real symmetric\n2 3 0\n", "2 x 3"},
    {MARKET "coordinate real skew-symmetric\n2 2 1\n1 1 1\n", "diagonal"},
    {"# name: A\n# type: complex scalar\n(1,2\n", "a complex number such as"},
    {"# name: A\n# type: matrix\n# ndims: 3\n 1 1 1\n1\n", "3 dimensions"},
    {"# name: A\n# type: scalar\n1\n2\n", "more entries"},
    {"# name: R\n# type: scalar\n1\n# name: R\n# type: scalar\n2\n", "R is given twice"},
    {"# name: R\n# type: scalar\n1\n# name: rbar\n# type: scalar\n2\n", "holds R, rbar"},
    {"MATLAB 5.0 MAT-file", "MAT-file"},
};

static void check_encoding(const char *encoding, const char *mark) {
    char text[128], bytes[512], *in = text, *out = bytes;
    size_t left = (size_t)snprintf(text, sizeof text, "%sSTEP # \U0001d445\r\n r = [1 −2]", mark),
           room = sizeof bytes;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    iconv(converter, &in, &left, &out, &room);
    iconv_close(converter);
    ok_reads(bytes, sizeof bytes - room, "1 -2");
}

static bool read_first(array_t *array, source_t *source) {
    archive_t archive;
    bool read = archive_open(&archive, source, NULL) == DLCE_OK && archive.count > 0 &&
                archive_read(array, &archive, archive.members, NULL) == DLCE_OK;
    archive_clear(&archive);
    return read;
}

static bool is_read(const char *bytes, size_t size) {
    source_t source;
    array_t array = {0};
    bool read = source_copy(&source, "in", bytes, size, NULL) == DLCE_OK && read_first(&array, &source);
    array_clear(&array);
    source_clear(&source);
    return read;
}

/* NumPy, SciPy and Python's gzip wrote these files. */
static void check_binary(const char *name, const char *R) {
    char *path = string_printf("tests/fuzz/input-binary/%s", name), bytes[4096];
    FILE *file = fopen(path, "rb");
    size_t size = file ? fread(bytes, 1, sizeof bytes, file) : 0, read_short = 0;
    ok_reads(bytes, size, R);
    for (size_t length = 0; length < size; length++)
        read_short += is_read(bytes, length);
    ok(size > 0 && read_short == 0, "%s is refused wherever it is cut short", name);
    if (file)
        fclose(file);
    flint_free(path);
}

static void check_binary_refused(const char *name, const char *cause) {
    char *path = string_printf("tests/fuzz/input-binary/%s", name);
    dlce_case *input;
    dlce_error error;
    ok(dlce_case_read(&input, path, 0, &error) == DLCE_BAD_INPUT && strstr(error.message, cause),
       "%s is refused: %s", name, cause);
    dlce_case_free(input);
    flint_free(path);
}

/* Tapes and some archivers pad a file to a whole block. */
static void check_padded_gzip(void) {
    char bytes[512] = {0};
    FILE *file = fopen("tests/fuzz/input-binary/array.mtx.gz", "rb");
    ok_reads(bytes, file && fread(bytes, 1, sizeof bytes, file) ? sizeof bytes : 0, "3/2 -1/5");
    bytes[sizeof bytes - 1] = 'x';
    ok(!is_read(bytes, sizeof bytes), "but nothing else may follow");
    if (file)
        fclose(file);
}

static void check_checksum(void) {
    source_t source;
    bool found = source_read(&source, "tests/fuzz/input-binary/sparse.mat", NULL) == DLCE_OK;
    if (found)
        source.data[source.size - 1] ^= 1;
    ok(found && !is_read(source.data, source.size), "a MAT-file with a false checksum is refused");
    source_clear(&source);
}

/* A few entries in any order, in a matrix that would take half a gigabyte if it were dense. */
static void check_sparse(void) {
    dlce_case *input = case_of(MARKET "coordinate real general\n100000 300 5\n100000 1 7\n2 300 1\n9 9 4\n"
                                      "2 5 3\n9 9 -4\n",
                               0);
    const qsparse_t *R = input ? &input->system.distinct->R : NULL;
    ok(R && R->rows == 100000 && R->cols == 300 && qsparse_count(R) == 3 &&
           fmpq_cmp_si(qsparse_entry(R, 99999, 0), 7) == 0 && fmpq_is_one(qsparse_entry(R, 1, 299)) &&
           fmpq_cmp_si(qsparse_entry(R, 1, 4), 3) == 0,
       "a tall sparse matrix keeps its shape, and entries that cancel are dropped");
    dlce_case_free(input);
}

static void hear_stage(void *context, const char *name, slong done, slong total) {
    *(bool *)context = strstr(name, "reading") && done > 0 && total == 100000;
}

static bool has_heard(void *context) {
    return *(bool *)context;
}

static void check_progress(void) {
    enum { ROWS = 50000 };
    char *text = allocate(4 * ROWS + 1, 1), *end = text;
    for (slong k = 0; k < ROWS; k++)
        end = stpcpy(end, "7,5\n");
    bool heard = false;
    progress_listen(&(listener_t){.stage = hear_stage, .cancelled = has_heard, .context = &heard});
    ok_refused(text, 0, DLCE_UNDECIDED, "cancelled");
    progress_listen(NULL);
    flint_free(text);
}

static void check_nonfinite(void) {
    source_t source;
    array_t array = {.rule = NONFINITE_MARKED};
    ok(source_read(&source, "tests/fuzz/input-table/frame.csv", NULL) == DLCE_OK &&
           read_first(&array, &source) && qsparse_count(&array.values) == 3 && array.nonfinite &&
           array.nonfinite_row == 1 && array.nonfinite_col == 1,
       "infinity is marked when that is asked for");
    array_clear(&array);
    source_clear(&source);
}

int main(void) {
    for (slong k = 0; k < COUNT_OF(readable); k++)
        ok_reads(readable[k][0], strlen(readable[k][0]), readable[k][1]);
    for (slong k = 0; k < COUNT_OF(refused); k++)
        ok_refused(refused[k][0], 0, DLCE_BAD_INPUT, refused[k][1]);
    ok_refused(MARKET "coordinate real general\n999999999999 999999999999 0\n", 0, DLCE_UNDECIDED, "limit");
    ok_refused(MARKET "array real general\n999999999999 0\n", 0, DLCE_UNDECIDED, "limit");
    ok_refused(MARKET "coordinate real general\n4097 4097 0\n", 0, DLCE_UNDECIDED, "4096 on the shorter");
    static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
    check_encoding("UTF-8", "");
    for (slong k = 0; k < COUNT_OF(encodings); k++)
        check_encoding(encodings[k], "\xef\xbb\xbf");
    ok(!is_read("1\0 \0002\0", 6), "UTF-16 needs its byte-order mark");
    ok(!is_read("1 2\n3 4\0\n5 6\n", 13), "a zero byte does not end a table early");
    check_binary("fortran.npy", "3/2 0 -2; 0 13421773/134217728 3");
    check_binary("integers.npy", "-128; 127");
    check_binary("step.npz", "3/2 0 -2; 0 3602879701896397/36028797018963968 3");
    check_binary("csc.npz", "3/2 0 -2; 0 3602879701896397/36028797018963968 3");
    check_binary("level4.mat", "3/2 0 -2; 0 1/4 3");
    check_binary("struct.mat", "3/2 0 -2; 0 1/4 3");
    check_binary("sparse.mat", "3/2 0 -2; 0 1/4 3");
    check_binary("array.mtx.gz", "3/2 -1/5");
    check_binary_refused("utf8-name.mat", "cannot read the name");
    check_binary_refused("sparse-logical.mat", "save double(A)");
    check_padded_gzip();
    check_checksum();
    check_sparse();
    check_progress();
    check_nonfinite();
    return done_testing();
}
