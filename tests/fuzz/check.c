/* The libFuzzer target of dlce-check: `make fuzz-check`. The program's own main is renamed by a macro. */
#include "check/check.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed);
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);

enum { MOST_NODES = 8192 };

typedef struct {
    Node parent, child;
    const char *key; /* NULL in an array */
    size_t index;
} slot_t;

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    FILE *stream = size > 0 ? fmemopen((void *)data, size, "rb") : NULL;
    if (stream) {
        judge("input", stream, (budget_t){BASE_WORK / 100, BASE_MEMORY / 100});
        fclose(stream);
    }
    return 0;
}

static size_t list_slots(slot_t *slots, size_t count, Node node) {
    const char *key;
    size_t index;
    Node child;
    json_object_foreach(node, key, child) {
        if (count < MOST_NODES) {
            slots[count] = (slot_t){node, child, key, 0};
            count = list_slots(slots, count + 1, child);
        }
    }
    json_array_foreach(node, index, child) {
        if (count < MOST_NODES) {
            slots[count] = (slot_t){node, child, NULL, index};
            count = list_slots(slots, count + 1, child);
        }
    }
    return count;
}

static Node awkward_value(Node old, unsigned *seed) {
    static const char *const numbers[] = {"0",        "1",          "-1",          "1/3",   "1e-11",
                                          "-0.0",     "2/4",        "1/0",         "1e400", "1e-4000",
                                          "1e999999", "1073741827", "1/2147483647"};
    static const json_int_t counts[] = {-1, 0, 1,    2,      3,         4,         5,
                                        6,  8, 4096, 100000, 1LL << 31, 1LL << 40, INT64_MAX};
    size_t choice = (size_t)rand_r(seed);
    if (json_is_string(old))
        return json_string(numbers[choice % (sizeof numbers / sizeof *numbers)]);
    json_int_t count = counts[choice % (sizeof counts / sizeof *counts)];
    if (json_is_integer(old))
        return json_integer(count);
    return json_pack("{sIsIs[]}", "rows", counts[rand_r(seed) % 14], "cols", count, "entries");
}

/* Removes a value, or replaces it by an awkward one or by another value of the file. */
static void mutate_tree(Node root, unsigned *seed) {
    static slot_t slots[MOST_NODES];
    size_t count = list_slots(slots, 0, root);
    if (count == 0)
        return;
    slot_t slot = slots[(size_t)rand_r(seed) % count];
    int kind = rand_r(seed) % 8;
    Node value = kind < 3 ? json_deep_copy(slots[(size_t)rand_r(seed) % count].child)
                          : awkward_value(slot.child, seed);
    if (kind == 7 && slot.key)
        json_object_del(slot.parent, slot.key);
    else if (kind == 7)
        json_array_remove(slot.parent, slot.index);
    else if (slot.key)
        json_object_set(slot.parent, slot.key, value);
    else if (kind == 0)
        json_array_insert(slot.parent, slot.index, value);
    else
        json_array_set(slot.parent, slot.index, value);
    json_decref(value);
}

/* Most changes of bytes would end in the JSON parser, so three mutations in four change the tree. */
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed) {
    Node root = seed % 4 ? json_loadb((const char *)data, size, 0, NULL) : NULL;
    if (!root)
        return LLVMFuzzerMutate(data, size, room);
    mutate_tree(root, &seed);
    size = json_dumpb(root, (char *)data, room, JSON_COMPACT);
    json_decref(root);
    return size < room ? size : room;
}
