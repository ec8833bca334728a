#include "text/tex_name.h"

#include <string.h>

#include "text/markup.h"

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

enum { LONGEST_TEX = 80 };

/* docs/papers.md lists these, beside the Greek letters. */
static const char COMMANDS[] = " varepsilon vartheta varphi varrho varpi varsigma upsilon Upsilon ell hbar "
                               "partial nabla infty perp parallel"
                               " prime dagger ast star pm mp times bar hat tilde dot ddot vec check overline "
                               "widehat widetilde mathrm mathbf"
                               " mathit mathsf mathcal boldsymbol ";

void tex_names_clear(tex_names_t *names) {
    for (tex_name_t *item = names->items; item && item < names->items + names->count; item++) {
        flint_free(item->name);
        flint_free(item->tex);
        flint_free(item->momentum);
    }
    flint_free(names->items);
}

static bool is_allowed(const char *command, size_t length) {
    char *word = string_printf(" %.*s ", (int)length, command);
    bool allowed = length > 0 && (strstr(COMMANDS, word) || is_greek_name(command, length));
    flint_free(word);
    return allowed;
}

char *tex_name_fault(const char *tex, int index_count) {
    int braces = 0, parentheses = 0;
    if (!*tex || strlen(tex) > LONGEST_TEX)
        return string_printf("a TeX name has 1 to %d characters", LONGEST_TEX);
    for (const char *c = tex; *c && braces >= 0 && parentheses >= 0; c++) {
        size_t word = *c == '\\' ? strspn(c + 1, LETTERS) : 0;
        if (*c == '\\' && !is_allowed(c + 1, word))
            return string_printf("\\%.*s cannot stand in a TeX name, which takes letters, accents and fonts",
                                 (int)word, c + 1);
        if (*c == '#' && (c[1] < '1' || c[1] > '0' + index_count))
            return string_printf("# must be followed by the number of an index, and this name has %d",
                                 index_count);
        if (strchr("^_", *c) && strchr("^_}", c[1]))
            return string_printf("%c needs something after it", *c);
        if (!strchr(LETTERS "0123456789 \\#^_{}()[],;+-*'|.", *c))
            return string_printf("a TeX name is ASCII, without $, %%, &, ~, / and the like");
        braces += (*c == '{') - (*c == '}');
        parentheses += (*c == '(') - (*c == ')');
    }
    return braces || parentheses ? string_printf("the brackets of this TeX name do not match") : NULL;
}

/* Appends index k of "[0,1]", counted from 1. */
static void append_index(char **out, const char *indices, int k) {
    while (--k > 0)
        indices = strchr(indices + 1, ',');
    string_append(out, "{%.*s}", (int)strcspn(indices + 1, ",]"), indices + 1);
}

/* Indices that the TeX does not place become a subscript, or arguments if it has scripts already. A space in
 * a formula is a place to break a line, so it becomes a tab. */
static char *formula_with_tex(const char *prefix, const char *name, const char *tex) {
    const char *indices = strchr(name, '[');
    char *out = string_printf(MARK_NAME "%s%s" MARK_TEX, prefix, name);
    for (const char *c = tex; *c; c++)
        if (*c == '#')
            append_index(&out, indices, *++c - '0');
        else
            string_append(&out, "%c", *c == ' ' ? '\t' : *c);
    if (indices && !strchr(tex, '#'))
        string_append(&out, strpbrk(tex, "_^") ? "(%.*s)" : "_{%.*s}", (int)strlen(indices) - 2, indices + 1);
    string_append(&out, MARK_NAME);
    return out;
}

/* The last that was given counts. */
static const tex_name_t *find(const tex_names_t *names, const char *name) {
    size_t stem = strcspn(name, "[");
    for (slong k = names->count - 1; k >= 0; k--)
        if (strlen(names->items[k].name) == stem && memcmp(names->items[k].name, name, stem) == 0)
            return names->items + k;
    return NULL;
}

char *name_formula(const tex_names_t *names, const char *name) {
    const tex_name_t *item = find(names, name);
    return item ? formula_with_tex("", name, item->tex) : string_printf(MARK_NAME "%s" MARK_NAME, name);
}

char *momentum_formula(const tex_names_t *names, const char *name) {
    const tex_name_t *item = find(names, name);
    if (item && item->momentum)
        return formula_with_tex("p_", name, item->momentum);
    char *position = name_formula(names, name), *formula = string_printf("p_%s", position);
    flint_free(position);
    return formula;
}
