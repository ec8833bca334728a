/* NumPy's .npz archives: zip files whose members are .npy files. */
#ifndef DLCE_NPZ_H
#define DLCE_NPZ_H

#include "read/arrays/archive.h"

extern const format_t npz_format;

#endif
