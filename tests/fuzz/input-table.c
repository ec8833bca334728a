/* Matrix files in text (Matrix Market, tables, Octave), CDT geometries, and the decoding of text. */
#include "fuzz/input.h"
#include "read/arrays/array.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_arrays(data, size, READ_KEEP_NONFINITE);
    fuzz_case(data, size, 0);
    return 0;
}
