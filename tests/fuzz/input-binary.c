/* .npy, .npz, MAT-files and gzip. Checksums stop most changes to an archive, so the input is also cut into
 * .npy members and packed into a sound one. */
#include <string.h>
#include <zip.h>

#include "fuzz/input.h"
#include "read/arrays/npy.h"
#include "read/arrays/scipy.h"

/* matio asks for whatever size a damaged file names, and copes when it gets nothing. */
const char *__asan_default_options(void); /* NOLINT(bugprone-reserved-identifier) */
const char *__asan_default_options(void) {
    return "allocator_may_return_null=1:max_allocation_size_mb=200";
}

static void add_members(zip_t *zip, const uint8_t *data, size_t size) {
    size_t magic = strlen(NPY_MAGIC), start = 0;
    for (size_t end = 1, k = 0; end <= size && k < SCIPY_PART_COUNT; end++) {
        if (end < size && (size - end < magic || memcmp(data + end, NPY_MAGIC, magic) != 0))
            continue;
        zip_int64_t index =
            zip_file_add(zip, scipy_part_names[k++], zip_source_buffer(zip, data + start, end - start, 0), 0);
        zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_STORE, 0);
        start = end;
    }
}

static void fuzz_packed(const uint8_t *data, size_t size) {
    static uint8_t packed[1 << 16];
    zip_source_t *buffer = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_source_keep(buffer);
    zip_t *zip = zip_open_from_source(buffer, ZIP_TRUNCATE, NULL);
    add_members(zip, data, size);
    zip_close(zip);
    zip_source_open(buffer);
    zip_int64_t length = zip_source_read(buffer, packed, sizeof packed);
    zip_source_close(buffer);
    zip_source_free(buffer);
    if (length > 0)
        fuzz_arrays(packed, (size_t)length, NONFINITE_MARKED);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_arrays(data, size, size % 2 ? NONFINITE_MARKED : NONFINITE_REFUSED);
    if (size > 0 && data[0] == (uint8_t)NPY_MAGIC[0])
        fuzz_packed(data, size);
    return 0;
}
