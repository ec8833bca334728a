#include "read/arrays/matio_library.h"

#if __has_include(<matio.h>)

#include <dlfcn.h>
#include <matio.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/loaded.h"
#include "read/arrays/raw.h"

#ifndef MATIO_LIBRARY
#define MATIO_LIBRARY ""
#endif

static struct {
    void (*version)(int *major, int *minor, int *release);
    int (*set_log)(const char *program, void (*log)(int level, const char *message));
    mat_t *(*open)(const char *path, int mode);
    int (*close)(mat_t *file);
    matvar_t *(*next_variable)(mat_t *file);
    int (*read_data)(mat_t *file, matvar_t *variable);
    void (*free_variable)(matvar_t *variable);
    unsigned (*field_count)(matvar_t *variable);
    char *const *(*field_names)(const matvar_t *variable);
    matvar_t *(*field)(matvar_t *variable, size_t field, size_t element);
} matio;

/* Neither matio nor HDF5 may be entered by two threads at once. The lock also guards these two. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static bool loaded, complained;

typedef struct {
    mat_t *file;
    matvar_t **variables;
    slong count;
} mat_file_t;

/* Left to itself, matio prints its complaints, and aborts after some. */
static void hear_complaint(int level, const char *message) {
    (void)message;
    complained = complained || level == (MATIO_LOG_LEVEL_ERROR) || level == (MATIO_LOG_LEVEL_CRITICAL);
}

/* The structures of matio are read here, so only the release whose header was compiled will do. */
static bool load(void) {
    const struct {
        const char *name;
        void *function;
    } symbols[] = {{"Mat_GetLibraryVersion", (void *)&matio.version},
                   {"Mat_LogInitFunc", (void *)&matio.set_log},
                   {"Mat_Open", (void *)&matio.open},
                   {"Mat_Close", (void *)&matio.close},
                   {"Mat_VarReadNextInfo", (void *)&matio.next_variable},
                   {"Mat_VarReadDataAll", (void *)&matio.read_data},
                   {"Mat_VarFree", (void *)&matio.free_variable},
                   {"Mat_VarGetNumberOfFields", (void *)&matio.field_count},
                   {"Mat_VarGetStructFieldnames", (void *)&matio.field_names},
                   {"Mat_VarGetStructFieldByIndex", (void *)&matio.field}};
    void *library = dlopen(MATIO_LIBRARY, RTLD_LAZY | RTLD_LOCAL);
    for (slong k = 0; k < COUNT_OF(symbols); k++)
        if (!find_function(library, symbols[k].name, symbols[k].function))
            return false;
    int major, minor, release;
    matio.version(&major, &minor, &release);
    matio.set_log("dlce", hear_complaint);
    return major == MATIO_MAJOR_VERSION && minor == MATIO_MINOR_VERSION && release == MATIO_RELEASE_LEVEL;
}

/* matio reads only files with a name, and the bytes may have come from a pipe or from gzip. */
static dlce_status open_copy(mat_file_t *mat, const source_t *source, dlce_error *error) {
    const char *variable = getenv("TMPDIR"), *folder = variable && *variable ? variable : "/tmp";
    char *path = string_printf("%s/dlce-XXXXXX", folder);
    int descriptor = mkstemp(path);
    size_t done = 0;
    for (ssize_t written = 1; descriptor >= 0 && done < source->size && written > 0;) {
        written = write(descriptor, source->data + done, source->size - done);
        done += (size_t)FLINT_MAX(written, 0);
    }
    bool copied = descriptor >= 0 && close(descriptor) == 0 && done == source->size;
    mat->file = copied ? matio.open(path, MAT_ACC_RDONLY) : NULL;
    if (descriptor >= 0)
        unlink(path);
    flint_free(path);
    if (!copied)
        return fail(error, DLCE_UNDECIDED, "%s: cannot write a working copy in %s; set TMPDIR", source->path,
                    folder);
    return mat->file ? DLCE_OK
                     : fail(error, DLCE_BAD_INPUT, "%s: matio cannot open this MAT-file", source->path);
}

static bool is_single_struct(const matvar_t *variable) {
    return variable->class_type == MAT_C_STRUCT && variable->rank == 2 && variable->dims &&
           variable->dims[0] == 1 && variable->dims[1] == 1;
}

static void add_members(archive_t *archive, matvar_t *variable, const char *name, int depth) {
    if (!variable || !is_single_struct(variable) || !variable->data || depth == LIMIT_NESTING) {
        archive_add(archive, name, strlen(name))->where = variable;
        return;
    }
    char *const *fields = matio.field_names(variable);
    for (unsigned k = 0; fields && k < matio.field_count(variable); k++) {
        char *path = string_printf("%s.%s", name, fields[k] ? fields[k] : "");
        add_members(archive, matio.field(variable, k, 0), path, depth + 1);
        flint_free(path);
    }
}

static dlce_status list_variables(archive_t *archive, mat_file_t *mat, dlce_error *error) {
    loaded = loaded || load();
    if (!loaded)
        return archive_fail(archive, error, DLCE_UNDECIDED,
                            "a MAT-file needs the library matio " MATIO_VERSION_STR
                            ", with which dlce was built; install it, or build dlce again");
    dlce_status status = open_copy(mat, archive->source, error);
    for (matvar_t *variable; status == DLCE_OK && (variable = matio.next_variable(mat->file));) {
        mat->variables = grow(mat->variables, mat->count, sizeof(matvar_t *));
        mat->variables[mat->count++] = variable;
        /* matio gives MATLAB's objects no name, and their data follows in a variable with an empty one. */
        char unnamed[32];
        snprintf(unnamed, sizeof unnamed, "variable %ld", mat->count);
        slong first = archive->count;
        if (!variable->name || variable->name[0])
            add_members(archive, variable, variable->name ? variable->name : unnamed, 0);
        for (slong k = first; k < archive->count; k++)
            archive->members[k].number = mat->count - 1;
    }
    return status;
}

dlce_status matio_list(archive_t *archive, slong *variable_count, dlce_error *error) {
    mat_file_t *mat = archive->handle = allocate(1, sizeof(mat_file_t));
    pthread_mutex_lock(&lock);
    dlce_status status = list_variables(archive, mat, error);
    pthread_mutex_unlock(&lock);
    *variable_count = mat->count;
    return status;
}

/* The size is 0 for a type that is no number. */
static raw_t raw_of(enum matio_types type, const void *bytes, slong count) {
    static const struct {
        char kind;
        int size;
    } types[] = {[MAT_T_INT8] = {'i', 1},   [MAT_T_UINT8] = {'u', 1},  [MAT_T_INT16] = {'i', 2},
                 [MAT_T_UINT16] = {'u', 2}, [MAT_T_INT32] = {'i', 4},  [MAT_T_UINT32] = {'u', 4},
                 [MAT_T_INT64] = {'i', 8},  [MAT_T_UINT64] = {'u', 8}, [MAT_T_SINGLE] = {'f', 4},
                 [MAT_T_DOUBLE] = {'f', 8}};
    size_t k = (size_t)type < (size_t)COUNT_OF(types) ? (size_t)type : MAT_T_UNKNOWN;
    return (raw_t){.kind = types[k].kind,
                   .size = types[k].size,
                   .order = native_byte_order(),
                   .bytes = bytes,
                   .count = bytes && types[k].size ? count : 0};
}

/* matio keeps the two parts of complex data apart. */
static raw_t raw_of_entries(const matvar_t *variable, const void *data, slong count) {
    if (!variable->isComplex || !data)
        return raw_of(variable->data_type, data, count);
    const mat_complex_split_t *parts = data;
    raw_t raw = raw_of(variable->data_type, parts->Im ? parts->Re : NULL, count);
    raw.imaginary = parts->Im;
    return raw;
}

static dlce_status damaged(dlce_error *error) {
    return fail(error, DLCE_BAD_INPUT, "this variable is damaged");
}

static dlce_status add_full(array_t *array, const matvar_t *variable, dlce_error *error) {
    slong count = array->rows * array->cols;
    raw_t data = raw_of_entries(variable, variable->data, count);
    if (data.count != count || variable->nbytes != (size_t)(count * data.size))
        return damaged(error);
    return raw_add_all(array, &data, BY_COLUMNS, error);
}

static dlce_status add_sparse(array_t *array, const matvar_t *variable, dlce_error *error) {
    const mat_sparse_t *sparse = variable->data;
    if (!sparse)
        return damaged(error);
    raw_t starts = raw_of(MAT_T_UINT32, sparse->jc, sparse->njc);
    raw_t indices = raw_of(MAT_T_UINT32, sparse->ir, sparse->nir);
    raw_t data = raw_of_entries(variable, sparse->data, sparse->ndata);
    array->entries.expected = data.count;
    return raw_add_compressed(array, &starts, &indices, &data, BY_COLUMNS, error);
}

static dlce_status check_class(const matvar_t *variable, dlce_error *error) {
    if (!variable || (variable->rank > 0 && !variable->dims))
        return damaged(error);
    if (variable->class_type < MAT_C_SPARSE || variable->class_type > MAT_C_UINT64)
        return fail(error, DLCE_BAD_INPUT, "this variable holds %s, not a matrix",
                    variable->class_type == MAT_C_CHAR     ? "text"
                    : variable->class_type == MAT_C_CELL   ? "cells"
                    : variable->class_type == MAT_C_STRUCT ? "an array of structs"
                                                           : "an object");
    return variable->rank == 2 ? DLCE_OK : refuse_dimensions(variable->rank, error);
}

/* matio can read a variable's data only once. */
static bool fetch_data(const mat_file_t *mat, matvar_t *variable) {
    pthread_mutex_lock(&lock);
    complained = false;
    bool fetched = variable->data || (matio.read_data(mat->file, variable) == 0 && !complained);
    pthread_mutex_unlock(&lock);
    return fetched;
}

static slong side_of(const matvar_t *variable, int dimension) {
    return (slong)FLINT_MIN(variable->dims[dimension], (size_t)WORD_MAX);
}

static dlce_status start(array_t *array, const matvar_t *variable, dlce_error *error) {
    dlce_status status = check_class(variable, error);
    array->no_numbers =
        variable && (variable->class_type < MAT_C_SPARSE || variable->class_type > MAT_C_UINT64);
    return status == DLCE_OK ? array_start(array, side_of(variable, 0), side_of(variable, 1), error) : status;
}

dlce_status matio_read(array_t *array, archive_t *archive, const archive_member_t *member,
                       dlce_error *error) {
    matvar_t *variable = (matvar_t *)member->where;
    dlce_status status = start(array, variable, error);
    if (status != DLCE_OK || array->rows * array->cols == 0)
        return status;
    if (!fetch_data(archive->handle, variable)) {
        archive->members[member - archive->members].where = NULL; /* what it holds now is not its data */
        return damaged(error);
    }
    if (variable->class_type != MAT_C_SPARSE)
        return add_full(array, variable, error);
    status = start(array, variable, error); /* at level 4 the true shape comes only with the data */
    return status == DLCE_OK ? add_sparse(array, variable, error) : status;
}

void matio_close(void *handle) {
    mat_file_t *mat = handle;
    pthread_mutex_lock(&lock);
    for (slong k = 0; k < mat->count; k++)
        matio.free_variable(mat->variables[k]);
    if (mat->file)
        matio.close(mat->file);
    pthread_mutex_unlock(&lock);
    flint_free(mat->variables);
    flint_free(mat);
}

#else

dlce_status matio_list(archive_t *archive, slong *variable_count, dlce_error *error) {
    *variable_count = 0;
    return archive_fail(archive, error, DLCE_UNDECIDED,
                        "a MAT-file needs the library matio; install it and build dlce again");
}

/* With no members and no handle, these two are never called. */
dlce_status matio_read(array_t *array, archive_t *archive, const archive_member_t *member,
                       dlce_error *error) {
    (void)array, (void)archive, (void)member, (void)error;
    return DLCE_UNDECIDED;
}

void matio_close(void *handle) {
    (void)handle;
}

#endif
