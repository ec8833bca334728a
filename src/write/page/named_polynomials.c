#include "write/page/named_polynomials.h"

#include "text/notation.h"
#include "text/text.h"

/* docs/parameter.md gives this to users. */
enum { LONGEST_POLYNOMIAL = 2000 };

char *polynomial_name(named_polynomials_t *names, const fmpz_poly_t f) {
    slong k = 0;
    while (k < names->count && !fmpz_poly_equal(names->items[k], f))
        k++;
    if (k == names->count) {
        names->items = grow(names->items, names->count, sizeof(fmpz_poly_struct *));
        names->items[names->count++] = f;
    }
    return text_subscripted(names->letter, k + 1);
}

bool polynomial_is_shown(const page_t *page, const char *formula) {
    return text_width(formula) <= LONGEST_POLYNOMIAL || page->options.minimal_polynomials ||
           page->options.all_values;
}

void page_polynomial(page_t *page, char *name, char *formula, slong degree) {
    if (polynomial_is_shown(page, formula))
        page_display(page, "", "$%s = %s$", name, formula);
    else
        page_display(page, "", "$%s$ has degree %ld" ASIDE("; `--minimal-polynomials` writes it out") ".",
                     name, degree);
    flint_free(name);
    flint_free(formula);
}

void page_named_polynomials(page_t *page, named_polynomials_t *names, const char *sentence) {
    if (names->count > 0)
        page_text(page, "%s", sentence);
    for (slong k = 0; k < names->count; k++)
        page_polynomial(page, text_subscripted(names->letter, k + 1),
                        notation_polynomial(names->items[k], page->parameters),
                        fmpz_poly_degree(names->items[k]));
    flint_free(names->items);
}
