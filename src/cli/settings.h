/* What the command line asks of dlce-verify. */
#ifndef DLCE_SETTINGS_H
#define DLCE_SETTINGS_H

#include "base/base.h"
#include "write/subjects/subject.h"
#include "write/shared/options.h"

/* The files about a single case, as they are written. The LaTeX lists what has failed, so it comes first. */
typedef enum {
    FILE_LATEX,
    FILE_CERTIFICATE,
    FILE_SVG,
    FILE_EFFECTIVE,
    FILE_SOLUTIONS,
    FILE_KINDS
} file_kind_t;

/* One that changes how a case is read also belongs in reading_line, in ensemble.c, or --resume misses it. */
typedef struct {
    char **cases;
    slong case_count, digits, jobs;
    const char *files[FILE_KINDS], *folder, *csv;
    const char **values; /* of --set */
    const char *radii_path;
    dlce_case *radii; /* of --radius or --radii */
    bool compact, lean, document, tap, resume, symmetrise, rationalise;
    write_options_t writing;
    bool quiet; /* a file goes to standard output, so nothing else may */
} settings_t;

static inline detail_t settings_detail(const settings_t *settings) {
    return settings->lean ? DETAIL_LEAN : settings->compact ? DETAIL_COMPACT : DETAIL_FULL;
}

#endif
