/* Matrix files in text (Matrix Market, tables, Octave, JSON, sessions), CDT geometries, and the decoding of
 * text. */
#include "fuzz/input.h"
#include "read/arrays/array.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_arrays(data, size, NONFINITE_MARKED);
    fuzz_case(data, size, 0);
    return 0;
}
