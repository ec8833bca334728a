/* Named arrays of doubles as JSON, NumPy's .npz and MATLAB's .mat. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include <zip.h>

#include "text/escape.h"
#include "text/json.h"
#include "tools/export/export.h"

static void write_json_numbers(FILE *out, const export_array_t *array, slong first, slong count) {
    for (slong k = 0; k < count; k++) {
        /* The first of these lengths that reads back as the same double; 17 digits always do. */
        char text[32];
        double value = array->values[first + k];
        for (int digits = 15; digits <= 17; digits++) {
            snprintf(text, sizeof text, "%.*g", digits, value);
            if (strtod(text, NULL) == value)
                break;
        }
        /* Without a point, readers would take an integer: another type, and past 2^53 another value. */
        fprintf(out, "%s%s%s", k ? ", " : "", text, array->integers || strpbrk(text, ".e") ? "" : ".0");
    }
}

static void write_json_array(FILE *out, const export_array_t *array) {
    fprintf(out, "  \"%s\": %s", array->name, array->dimensions ? "[" : "");
    if (array->dimensions < 2)
        write_json_numbers(out, array, 0, array->rows);
    for (slong i = 0; array->dimensions == 2 && i < array->rows; i++) {
        fputs(i ? ",\n    [" : "\n    [", out);
        write_json_numbers(out, array, i * array->cols, array->cols);
        fputc(']', out);
    }
    fputs(array->dimensions ? "]" : "", out);
}

static dlce_status write_json(FILE *out, const export_t *export, dlce_error *error) {
    (void)error;
    for (slong a = 0; a < export->count; a++) {
        fputs(a ? ",\n" : "{\n", out);
        write_json_array(out, export->arrays + a);
    }
    if (export->notes) {
        fputs(",\n  \"notes\": ", out);
        json_write_string(out, export->notes);
    }
    fputs("\n}\n", out);
    return DLCE_OK;
}

static void write_little_endian(FILE *out, uint64_t value, int bytes) {
    for (int k = 0; k < bytes; k++)
        fputc((int)(value >> 8 * k & 0xff), out);
}

static void write_double(FILE *out, double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    write_little_endian(out, bits, sizeof bits);
}

/* The notes, as a row of the numbers of their characters. */
static export_array_t notes_array(const export_t *export) {
    static char name[] = "notes";
    export_array_t array = {.name = name, .text = true, .rows = 1};
    array.values = allocate((slong)strlen(export->notes), sizeof(double));
    for (const char *rest = export->notes; *rest;)
        array.values[array.cols++] = utf8_next(&rest);
    return array;
}

/* Level 4, which MATLAB, Octave and SciPy all load: a header, the name, and the columns. Its text is ASCII.
 */
static void write_mat_array(FILE *out, const export_array_t *array) {
    enum { LITTLE_ENDIAN_FULL_DOUBLES = 0, REAL = 0 };
    slong name_size = (slong)strlen(array->name) + 1;
    const slong header[] = {LITTLE_ENDIAN_FULL_DOUBLES + array->text, array->rows, array->cols, REAL,
                            name_size};
    for (slong k = 0; k < COUNT_OF(header); k++)
        write_little_endian(out, (uint64_t)header[k], 4);
    fwrite(array->name, 1, (size_t)name_size, out);
    for (slong j = 0; j < array->cols; j++)
        for (slong i = 0; i < array->rows; i++) {
            double value = array->values[i * array->cols + j];
            write_double(out, array->text && value > '~' ? '?' : value);
        }
}

static dlce_status write_mat(FILE *out, const export_t *export, dlce_error *error) {
    (void)error;
    for (slong a = 0; a < export->count; a++)
        write_mat_array(out, export->arrays + a);
    if (export->notes) {
        export_array_t notes = notes_array(export);
        write_mat_array(out, &notes);
        flint_free(notes.values);
    }
    return DLCE_OK;
}

static void write_npy(FILE *out, const export_array_t *array) {
    /* The data must start at a multiple of 64 bytes, and the magic string and the length take 10. */
    enum { HEADER_SIZE = 128 - 10 };
    char *shape = array->dimensions == 2   ? string_printf("(%ld, %ld)", array->rows, array->cols)
                  : array->dimensions == 1 ? string_printf("(%ld,)", array->rows)
                                           : string_printf("()");
    char *header = string_printf("{'descr': '<%s%ld', 'fortran_order': False, 'shape': %s}",
                                 array->text       ? "U"
                                 : array->integers ? "i"
                                                   : "f",
                                 array->text ? array->cols : 8, shape);
    fwrite("\x93NUMPY\x01\x00", 1, 8, out);
    write_little_endian(out, HEADER_SIZE, 2);
    fprintf(out, "%-*s\n", HEADER_SIZE - 1, header);
    for (slong k = 0; k < array->rows * array->cols; k++)
        if (array->integers || array->text)
            write_little_endian(out, (uint64_t)array->values[k], array->text ? 4 : 8);
        else
            write_double(out, array->values[k]);
    flint_free(shape);
    flint_free(header);
}

static bool add_npy(zip_t *archive, const export_array_t *array) {
    /* One date, 2000-01-02, so that a golden file changes only when its numbers do. */
    enum { DOS_DATE = 20 << 9 | 1 << 5 | 2, DOS_NOON = 12 << 11 };
    char *bytes = NULL;
    size_t size = 0;
    FILE *memory = open_memstream(&bytes, &size);
    if (!memory)
        return false;
    write_npy(memory, array);
    bool complete = !ferror(memory);
    complete = fclose(memory) == 0 && complete;
    zip_source_t *source = complete ? zip_source_buffer(archive, bytes, size, true) : NULL;
    if (!source) {
        free(bytes);
        return false;
    }
    char *name = string_printf("%s.npy", array->name);
    zip_int64_t index = zip_file_add(archive, name, source, 0);
    flint_free(name);
    if (index < 0) {
        zip_source_free(source);
        return false;
    }
    return zip_set_file_compression(archive, (zip_uint64_t)index, ZIP_CM_STORE, 0) == 0 &&
           zip_file_set_dostime(archive, (zip_uint64_t)index, DOS_NOON, DOS_DATE, 0) == 0;
}

static bool fill_archive(zip_source_t *buffer, const export_t *export) {
    zip_t *archive = zip_open_from_source(buffer, ZIP_TRUNCATE, NULL);
    if (!archive)
        return false;
    zip_source_keep(buffer);
    bool filled = true;
    for (slong a = 0; filled && a < export->count; a++)
        filled = add_npy(archive, export->arrays + a);
    if (filled && export->notes) {
        export_array_t notes = notes_array(export);
        filled = add_npy(archive, &notes);
        flint_free(notes.values);
    }
    if (filled && zip_close(archive) == 0)
        return true;
    zip_discard(archive);
    return false;
}

/* libzip needs to seek, so the archive is made in memory. */
static dlce_status write_npz(FILE *out, const export_t *export, dlce_error *error) {
    zip_source_t *buffer = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_int64_t length = -1;
    if (buffer && fill_archive(buffer, export) && zip_source_open(buffer) == 0) {
        char block[BUFSIZ];
        while ((length = zip_source_read(buffer, block, sizeof block)) > 0)
            fwrite(block, 1, (size_t)length, out);
        zip_source_close(buffer);
    }
    zip_source_free(buffer);
    return length == 0 ? DLCE_OK : fail(error, DLCE_UNDECIDED, "out of memory while making the archive");
}

export_writer *export_writer_for(const char *path) {
    const char *dot = strrchr(path, '.'), *ending = dot ? dot : "";
    if (strcmp(path, "-") == 0 || strcasecmp(ending, ".json") == 0)
        return write_json;
    if (strcasecmp(ending, ".npz") == 0)
        return write_npz;
    return strcasecmp(ending, ".mat") == 0 ? write_mat : NULL;
}
