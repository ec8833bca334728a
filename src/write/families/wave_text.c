#include "write/families/wave_text.h"

#include "text/markup.h"

#include <math.h>

char *wave_text(const family_t *family, const wave_t *wave) {
    slong axes = family_space(family)->axes;
    char *list = NULL;
    for (slong a = 0; a < axes; a++) {
        long thousandths = lround(1000 * fabs(wave->angles[a]));
        string_append(&list, "%s", a > 0 ? ", " : "");
        if (wave->is_corner)
            string_append(&list, "%s", thousandths ? "π" : "0");
        else
            string_append(&list, "%s%ld.%03ld", wave->angles[a] < 0 && thousandths ? "-" : "",
                          thousandths / 1000, thousandths % 1000);
    }
    char *text = markup(axes > 1 ? "$k %s (%s)$" : "$k %s %s$", wave->is_corner ? "=" : "≈", list);
    flint_free(list);
    return text;
}

const char *every_wave_text(const family_t *family) {
    return family_space(family)->axes == 0 ? ""
           : family->every_wave            ? " at any wave vector"
                                           : " at any generic wave vector";
}
