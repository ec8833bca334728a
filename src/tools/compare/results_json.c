/* Results as JSON. */
#include "tools/compare/results.h"

#include <string.h>

#include "read/arrays/json.h"
#include "read/scan/source.h"
#include "result/key_names.h"

typedef struct {
    results_t *results;
    slong work_left; /* for all strings together */
    const char *path;
    dlce_error *error;
} json_reader_t;

static dlce_status read_array(json_reader_t *reader, key_id_t key, slong index, const json_t *value) {
    array_t array = {.rule = NONFINITE_MARKED};
    dlce_error reason;
    dlce_status status = json_read_array(&array, value, &reader->work_left, &reason);
    if (status == DLCE_OK) {
        array_finish(&array);
        results_take(reader->results, key, index, &array);
    } else if (index >= 0) {
        fail(reader->error, status, "%s: %s_%ld, %s", reader->path, keys[key].name, index, reason.message);
    } else {
        fail(reader->error, status, "%s: %s, %s", reader->path, keys[key].name, reason.message);
    }
    array_clear(&array);
    return status;
}

static bool is_list_of_matrices(const json_t *value) {
    for (size_t k = 0; k < json_array_size(value); k++)
        if (json_is_array(json_array_get(json_array_get(value, k), 0)))
            return true;
    return false;
}

/* `place` is that of the object in a list of steps, or -1. */
static dlce_status read_member(json_reader_t *reader, const char *name, const json_t *value, slong place) {
    key_id_t key;
    slong index;
    if (!results_recognise(reader->results, &key, &index, name))
        return DLCE_OK;
    bool stacked = index < 0 && is_list_of_matrices(value) && (place < 0 || key == KEY_D);
    if (index < 0 && (keys[key].scope == OF_STEP || key == KEY_D))
        index = place;
    if (!stacked)
        return read_array(reader, key, index, value);
    dlce_status status = DLCE_OK;
    for (size_t k = 0; k < json_array_size(value) && status == DLCE_OK; k++)
        status = read_array(reader, key, (slong)k, json_array_get(value, k));
    return status;
}

/* One object of `slices`, whose names may be those of a certificate. */
static dlce_status read_slice(json_reader_t *reader, json_t *object, slong slice) {
    if (!json_is_object(object))
        return fail(reader->error, DLCE_BAD_INPUT, "%s: expected an object of named results for each slice",
                    reader->path);
    dlce_status status = DLCE_OK;
    for (void *member = json_object_iter(object); member && status == DLCE_OK;
         member = json_object_iter_next(object, member)) {
        const char *name = json_object_iter_key(member);
        const json_t *value = json_object_iter_value(member);
        if (strcmp(name, "dim") == 0)
            name = keys[KEY_DIMS].name;
        else if (strcmp(name, "basis") == 0 && json_is_array(value))
            name = keys[KEY_D].name;
        key_id_t key;
        slong index;
        if (key_find(&key, &index, name) && (key_is_comparable(key) || keys[key].is_for_claims))
            status = read_array(reader, key, index < 0 ? slice : index, value);
        else
            results_ignore(reader->results, name, NULL);
    }
    return status;
}

/* A member of the outer object, of `global` or of a step. */
static dlce_status read_part(json_reader_t *reader, const char *name, json_t *value, slong place) {
    if (strcmp(name, "slices") != 0 || !json_is_object(json_array_get(value, 0)))
        return read_member(reader, name, value, place);
    dlce_status status = DLCE_OK;
    for (size_t n = 0; n < json_array_size(value) && status == DLCE_OK; n++)
        status = read_slice(reader, json_array_get(value, n), (slong)n);
    return status;
}

static dlce_status read_object(json_reader_t *reader, json_t *object, slong place) {
    if (!json_is_object(object))
        return fail(reader->error, DLCE_BAD_INPUT, "%s: expected an object of named results%s", reader->path,
                    place < 0 ? "" : " for each step");
    dlce_status status = DLCE_OK;
    for (void *member = json_object_iter(object); member && status == DLCE_OK;
         member = json_object_iter_next(object, member)) {
        const char *name = json_object_iter_key(member);
        json_t *value = json_object_iter_value(member);
        status = strcmp(name, "global") == 0 && json_is_object(value) ? read_object(reader, value, -1)
                                                                      : read_part(reader, name, value, place);
    }
    return status;
}

static dlce_status read_steps(json_reader_t *reader, json_t *steps) {
    /* MATLAB writes a list of one object as the object. */
    if (json_is_object(steps))
        return read_object(reader, steps, 0);
    dlce_status status = DLCE_OK;
    for (size_t n = 0; n < json_array_size(steps) && status == DLCE_OK; n++)
        status = read_object(reader, json_array_get(steps, n), (slong)n);
    return status;
}

dlce_status results_from_json(results_t *results, const source_t *text, dlce_error *error) {
    json_t *root;
    dlce_status status = json_parse_text(&root, text, error);
    if (status != DLCE_OK)
        return status;
    scanner_t scanner;
    scanner_init(&scanner, text, NULL);
    json_reader_t reader = {results, scanner.work_left, text->path, error};
    status = read_steps(&reader, json_is_array(root) ? root : json_object_get(root, "steps"));
    if (status == DLCE_OK && json_is_object(root))
        status = read_object(&reader, root, -1);
    json_decref(root);
    return status;
}
