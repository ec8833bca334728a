#include "text/tex_name.h"

#include <stdlib.h>
#include <string.h>

#include "text/markup_latex.h"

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

char *tex_name_fault(const char *tex, int index_count) {
    int braces = 0, parentheses = 0;
    if (!*tex || strlen(tex) > LONGEST_TEX)
        return string_printf("a TeX name has 1 to %d characters", LONGEST_TEX);
    for (const char *c = tex; *c && braces >= 0 && parentheses >= 0; c++) {
        size_t word = *c == '\\' ? strspn(c + 1, LETTERS) : 0;
        if (*c == '\\' && !is_word_of(COMMANDS, c + 1, word) && !is_greek_name(c + 1, word))
            return string_printf("\\%.*s cannot stand in a TeX name, which takes letters, accents and fonts",
                                 (int)word, c + 1);
        if (strchr("#@", *c) && (c[1] < '1' || c[1] > '0' + index_count))
            return string_printf("%c must be followed by the number of an index, and this name has %d", *c,
                                 index_count);
        if (strchr("^_", *c) && strchr("^_}", c[1]))
            return string_printf("%c needs something after it", *c);
        if (!strchr(LETTERS "0123456789 \\#@^_{}()[],;+-*'|.", *c))
            return string_printf("a TeX name is ASCII, without $, %%, &, ~, / and the like");
        braces += (*c == '{') - (*c == '}');
        parentheses += (*c == '(') - (*c == ')');
    }
    return braces || parentheses ? string_printf("the brackets of this TeX name do not match") : NULL;
}

/* Appends index k of "[0,1]", counted from 1, or the name of the axis with that number. */
static void append_index(char **out, const char *indices, int k, const tex_site_t *axes) {
    while (--k > 0)
        indices = strchr(indices + 1, ',');
    long number = strtol(indices + 1, NULL, 10);
    char *index = axes && number < axes->axis_count
                      ? stem_to_latex(axes->axis_names[number], strlen(axes->axis_names[number]))
                      : string_printf("%ld", number);
    string_append(out, "{%s}", index);
    flint_free(index);
}

/* On a lattice "[0,1]" becomes the subscript 01, as for a tensor. */
static void append_subscript(char **out, const char *indices, bool is_tensor) {
    for (const char *c = indices; is_tensor && c[1]; c += 2)
        is_tensor = c[2] == ',' || c[2] == ']';
    string_append(out, "_{");
    for (const char *c = indices + 1; c[1]; c += is_tensor ? 1 + (c[1] == ',') : 1)
        string_append(out, "%c", *c);
    string_append(out, "}");
}

/* Indices that the TeX does not place become a subscript. Without a site they are the arguments instead, if
 * it has scripts already. A space in a formula is a place to break a line, so it becomes a tab. */
static void append_tex(char **out, const char *name, const char *tex, const tex_site_t *site) {
    const char *indices = strpbrk(tex, "#@") ? NULL : strchr(name, '[');
    bool is_braced = site && indices && strchr(tex, '_');
    string_append(out, MARK_TEX "%s", is_braced ? "{" : "");
    for (const char *c = tex; *c; c += strchr("#@", *c) ? 2 : 1)
        if (strchr("#@", *c))
            append_index(out, strchr(name, '['), c[1] - '0', *c == '@' ? site : NULL);
        else
            string_append(out, "%c", *c == ' ' ? '\t' : *c);
    string_append(out, "%s", is_braced ? "}" : "");
    if (indices && (site || !strpbrk(tex, "_^")))
        append_subscript(out, indices, site != NULL);
    else if (indices)
        string_append(out, MARK_ARGUMENTS "(%.*s)", (int)strlen(indices) - 2, indices + 1);
    if (site && site->place)
        string_append(out, MARK_ARGUMENTS "(%s)", site->place);
}

/* The last that was given counts. */
static const tex_name_t *find(const tex_names_t *names, const char *name) {
    size_t stem = strcspn(name, "[");
    for (slong k = names->count - 1; k >= 0; k--)
        if (strlen(names->items[k].name) == stem && memcmp(names->items[k].name, name, stem) == 0)
            return names->items + k;
    return NULL;
}

char *variable_formula(const tex_names_t *names, const char *name, const tex_site_t *site, bool is_momentum) {
    const tex_name_t *item = find(names, name);
    bool has_own = is_momentum && item && item->momentum;
    char *out = string_printf(has_own ? MARK_NAME "p_" : is_momentum ? "p_" MARK_NAME : MARK_NAME);
    int length = (int)strcspn(name, "]");
    if (site && site->place)
        string_append(&out, "%.*s%c%s]", length, name, name[length] ? ',' : '[', site->place);
    else
        string_append(&out, "%s", name);
    char *stem = site && !item ? stem_to_latex(name, strcspn(name, "[")) : NULL;
    if (item || stem)
        append_tex(&out, name, stem ? stem : has_own ? item->momentum : item->tex, site);
    string_append(&out, MARK_NAME);
    flint_free(stem);
    return out;
}

char *name_formula(const tex_names_t *names, const char *name) {
    return variable_formula(names, name, NULL, false);
}
