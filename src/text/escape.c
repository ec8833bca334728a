#include "text/escape.h"

#include <string.h>

typedef struct {
    const char *character, *latex;
} spelling_t;

/* Only what LaTeX's default fonts have, so that no package and no font encoding is needed. */
// clang-format off
static const spelling_t in_text[] = {
    {"#", "\\#"}, {"%", "\\%"}, {"&", "\\&"}, {"_", "\\_"}, {"^", "\\^{}"}, {"\"", "\\texttt{\\char34}"},
    {"-", "-{}"}, {"`", "{}`{}"}, {"'", "'{}"}, {"ß", "\\ss{}"}, {"æ", "\\ae{}"}, {"Æ", "\\AE{}"},
    {"œ", "\\oe{}"}, {"Œ", "\\OE{}"}, {"ø", "\\o{}"}, {"Ø", "\\O{}"}, {"ł", "\\l{}"}, {"Ł", "\\L{}"},
    {"ı", "\\i{}"}, {"–", "--{}"}, {"—", "---{}"}, {"‘", "{}`{}"}, {"’", "'{}"}, {"“", "{}``"}, {"”", "''"},
    {"…", "\\dots{}"}, {"\u00a0", "~"},
};

static const spelling_t in_math[] = {
    {"α", "\\alpha"}, {"β", "\\beta"}, {"γ", "\\gamma"}, {"δ", "\\delta"}, {"ε", "\\varepsilon"},
    {"ζ", "\\zeta"}, {"η", "\\eta"}, {"θ", "\\theta"}, {"ι", "\\iota"}, {"κ", "\\kappa"}, {"λ", "\\lambda"},
    {"μ", "\\mu"}, {"ν", "\\nu"}, {"ξ", "\\xi"}, {"π", "\\pi"}, {"ρ", "\\rho"}, {"ς", "\\varsigma"},
    {"σ", "\\sigma"}, {"τ", "\\tau"}, {"υ", "\\upsilon"}, {"φ", "\\varphi"}, {"χ", "\\chi"}, {"ψ", "\\psi"},
    {"ω", "\\omega"}, {"Γ", "\\Gamma"}, {"Δ", "\\Delta"}, {"Θ", "\\Theta"}, {"Λ", "\\Lambda"},
    {"Ξ", "\\Xi"}, {"Π", "\\Pi"}, {"Σ", "\\Sigma"}, {"Υ", "\\Upsilon"}, {"Φ", "\\Phi"}, {"Ψ", "\\Psi"},
    {"Ω", "\\Omega"}, {"×", "\\times"}, {"·", "\\cdot"}, {"±", "\\pm"}, {"≤", "\\le"}, {"≥", "\\ge"},
    {"≠", "\\ne"}, {"≈", "\\approx"}, {"→", "\\to"}, {"∞", "\\infty"}, {"√", "\\surd"}, {"∈", "\\in"},
    {"∩", "\\cap"}, {"∂", "\\partial"}, {"ℓ", "\\ell"}, {"µ", "\\mu"}, {"‖", "\\|"}, {"⋮", "\\vdots"},
    {"\\", "\\backslash"}, {"{", "\\{"}, {"}", "\\}"}, {"~", "\\sim"}, {"$", "\\mathdollar"}, {"ο", "o"},
    {"−", "-"}, {"<", "<"}, {">", ">"}, {"|", "|"}, {"′", "'"}, {"ᵀ", "^T"}, {"ᴴ", "^H"}, {"⁺", "^+"}, {"⁻", "^-"},
    {"ₙ", "_n"}, {"ᵣ", "_r"}, {"ₛ", "_s"}, {"₊", "_+"}, {"₋", "_-"}, {"⁰", "^0"}, {"¹", "^1"}, {"²", "^2"},
    {"³", "^3"}, {"⁴", "^4"}, {"⁵", "^5"}, {"⁶", "^6"}, {"⁷", "^7"}, {"⁸", "^8"}, {"⁹", "^9"}, {"₀", "_0"},
    {"₁", "_1"}, {"₂", "_2"}, {"₃", "_3"}, {"₄", "_4"}, {"₅", "_5"}, {"₆", "_6"}, {"₇", "_7"}, {"₈", "_8"},
    {"₉", "_9"}, {"ᵢ", "_i"}, {"ⱼ", "_j"}, {"ₖ", "_k"}, {"ₜ", "_t"}, {"ⁿ", "^n"}, {"⊕", "\\oplus"},
};

static const struct {
    char command;
    unsigned combining;
    const char *accented, *bare;
} accents[] = {
    {'`', 0x300, "ÀÈÌÒÙàèìòù", "AEIOUaeiou"},
    {'\'', 0x301, "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź", "AEIOUYaeiouyCcLlNnRrSsZz"},
    {'^', 0x302, "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ", "AEIOUaeiouCcGgHhJjSsWwYy"},
    {'~', 0x303, "ÃÑÕãñõĨĩŨũ", "ANOanoIiUu"},
    {'=', 0x304, "ĀāĒēĪīŌōŪū", "AaEeIiOoUu"},
    {'u', 0x306, "ĂăĔĕĞğĬĭŎŏŬŭ", "AaEeGgIiOoUu"},
    {'.', 0x307, "ĊċĖėĠġİŻżẆẇẏ", "CcEeGgIZzWwy"},
    {'"', 0x308, "ÄËÏÖÜäëïöüÿŸẄẅ", "AEIOUaeiouyYWw"},
    {'r', 0x30A, "ÅåŮů", "AaUu"},
    {'H', 0x30B, "ŐőŰű", "OoUu"},
    {'v', 0x30C, "ČčĎďĚěĽľŇňŘřŠšŤťŽž", "CcDdEeLlNnRrSsTtZz"},
    {'c', 0x327, "ÇçĢģĶķĻļŅņŖŗŞşŢţ", "CcGgKkLlNnRrSsTt"},
};
// clang-format on

unsigned utf8_next(const char **text) {
    static const unsigned least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*text)++;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4)
        return 0xFFFD;
    int more = bytes[0] >= 0xF0 ? 3 : bytes[0] >= 0xE0 ? 2 : 1;
    unsigned code = bytes[0] & (0x3Fu >> more);
    for (int k = 1; k <= more; k++) {
        if ((bytes[k] & 0xC0) != 0x80)
            return 0xFFFD;
        code = code << 6 | (bytes[k] & 0x3Fu);
    }
    *text += more;
    return code < least[more] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000) ? 0xFFFD : code;
}

static const char *look_up(const spelling_t *table, slong count, unsigned code) {
    for (slong k = 0; k < count; k++) {
        const char *character = table[k].character;
        if (utf8_next(&character) == code)
            return table[k].latex;
    }
    return NULL;
}

const char *latex_symbol(unsigned code) {
    return look_up(in_math, COUNT_OF(in_math), code);
}

static bool append_accented(char **out, unsigned code) {
    for (slong k = 0; k < COUNT_OF(accents); k++) {
        const char *accented = accents[k].accented;
        for (const char *bare = accents[k].bare; *bare; bare++)
            if (utf8_next(&accented) == code) {
                bool dotless = *bare == 'i' || *bare == 'j';
                string_append(out, "\\%c{%s%c}", accents[k].command, dotless ? "\\" : "", *bare);
                return true;
            }
    }
    return false;
}

/* The accent that a combining character at the start of the text stands for, which it steps over; or 0. */
static char take_combining(const char **text) {
    const char *rest = *text;
    unsigned code = utf8_next(&rest);
    for (slong k = 0; k < COUNT_OF(accents); k++)
        if (accents[k].combining == code) {
            *text = rest;
            return accents[k].command;
        }
    return 0;
}

static void append_latex(char **out, unsigned code) {
    const char *text = look_up(in_text, COUNT_OF(in_text), code);
    const char *math = latex_symbol(code);
    if (text)
        string_append(out, "%s", text);
    else if (math)
        string_append(out, "$%s$", math);
    else if (code < 0x7F)
        string_append(out, "%c", code < ' ' ? ' ' : (char)code);
    else if (!append_accented(out, code))
        string_append(out, "{[U+%04X]}\\hskip0pt plus1em{}", code);
}

char *escape_latex(const char *text) {
    char *out = allocate(1, 1);
    for (slong count = 1; *text; count++) {
        unsigned code = utf8_next(&text);
        char accent = code < 0x80 && (code | 0x20) - 'a' < 26 ? take_combining(&text) : 0;
        if (accent)
            string_append(&out, "\\%c{%c}", accent, (char)code);
        else
            append_latex(&out, code);
        if (count % 200 == 0) /* TeX has a limit on the length of a line */
            string_append(&out, "%%\n{}");
    }
    return out;
}

char *escape_xml(const char *text) {
    char *out = allocate(1, 1);
    while (*text) {
        const char *start = text;
        unsigned code = utf8_next(&text);
        if (code == '&' || code == '<' || code == '>' || code == '"')
            string_append(&out, "&#%u;", code);
        else if (code < ' ' || (code >= 0xFFFD && code <= 0xFFFF))
            string_append(&out, "\uFFFD");
        else
            string_append(&out, "%.*s", (int)(text - start), start);
    }
    return out;
}

char *escape_csv(const char *text) {
    const char *start = text + strspn(text, " \t\r\n");
    char *field = string_printf("\"%s", *start && strchr("=+-@", *start) ? "'" : "");
    for (; *text; text++)
        string_append(&field, "%s%c", *text == '"' ? "\"" : "", (unsigned char)*text < ' ' ? ' ' : *text);
    string_append(&field, "\"");
    return field;
}
