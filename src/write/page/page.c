#include "write/page/page.h"

#include <string.h>

#include "text/text.h"

enum { MOST_ROWS = 300 };

page_t page_start(FILE *out, const medium_t *medium, const dlce_result *result,
                  const write_options_t *options) {
    page_t page = {out, medium, result, *options, .digits = FLINT_MIN(medium->digits, result->digits)};
    parameter_symbols_init(&page.symbols, result->input);
    for (slong k = 0; k < result->input->system.parameter_count; k++)
        string_append(&page.parameters, "%s%s", k ? ", " : "", page_parameter(&page, k));
    return page;
}

void page_flush(page_t *page) {
    if (page->block_count > 0)
        page->medium->write_blocks[page->kind](page->out, page->blocks, page->block_count);
    for (slong k = 0; k < page->block_count; k++) {
        flint_free(page->blocks[k].label);
        flint_free(page->blocks[k].text);
        matrix_text_clear(&page->blocks[k].matrix);
    }
    flint_free(page->blocks);
    page->blocks = NULL;
    page->block_count = 0;
}

void page_finish(page_t *page) {
    page_flush(page);
    strings_free(page->omissions, page->omission_count);
    flint_free(page->parameters);
    parameter_symbols_clear(&page->symbols);
}

static page_block_t *add_block(page_t *page, page_block_kind_t kind, const char *label) {
    if (kind != page->kind || kind == BLOCK_HEADING)
        page_flush(page);
    page->kind = kind;
    page->blocks = grow(page->blocks, page->block_count, sizeof(page_block_t));
    page->blocks[page->block_count].label = string_printf("%s", label);
    return page->blocks + page->block_count++;
}

void page_heading(page_t *page, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_block(page, BLOCK_HEADING, "")->text = markup_from_list(format, arguments);
    va_end(arguments);
}

void page_text(page_t *page, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_block(page, BLOCK_TEXT, "")->text = markup_from_list(format, arguments);
    va_end(arguments);
}

void page_display(page_t *page, const char *label, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_block(page, BLOCK_DISPLAY, label)->text = markup_from_list(format, arguments);
    va_end(arguments);
}

void page_form(page_t *page, const char *label, char *form) {
    page_display(page, label, form ? "$%s$" : "a long sum" ASIDE(", which `--all-values` writes out"), form);
    flint_free(form);
}

void page_breach(page_t *page, char *form, char *value) {
    if (form)
        page_display(page, "", "$%s$ must be 0, and is $%s$", form, value);
    else
        page_display(page, "",
                     "a long sum" ASIDE(", which `--all-values` writes out,") " must be 0, and is $%s$",
                     value);
    flint_free(form);
    flint_free(value);
}

void page_equations(page_t *page, equations_t *equations) {
    for (slong k = 0; k < equations->count; k++)
        page_display(page, "", equations->are_changes ? "%s" : "$%s = 0$", equations->forms[k]);
    if (equations->omitted > 0 && page->options.all_values)
        page_display(page, "", "past the limits on formulas");
    else if (equations->omitted > 0 && equations->count > 0)
        page_display(page, "", "and %ld more" ASIDE(", which `--all-values` lists"), equations->omitted);
    else if (equations->omitted > 0)
        page_display(page, "", "too large to show here" ASIDE("; `--all-values` writes %s out"),
                     equations->omitted > 1 ? "them" : "it");
    equations_clear(equations);
}

bool page_matrix(page_t *page, const char *symbol, matrix_text_t *matrix) {
    if (!matrix->cells)
        return false;
    add_block(page, BLOCK_MATRIX, symbol)->matrix = *matrix;
    return true;
}

bool page_exact(page_t *page, const char *symbol, const fmpq_mat_t a) {
    matrix_text_t matrix;
    matrix_text_init_exact(&matrix, page->result->input->system.field, a, &page->medium->room);
    return page_matrix(page, symbol, &matrix);
}

bool page_key(page_t *page, key_id_t key, const query_t *at) {
    matrix_text_t matrix;
    matrix_text_init_key(&matrix, key, at, &page->medium->room);
    return page_matrix(page, keys[key].symbol, &matrix);
}

void page_keys(page_t *page, char **left_out, const key_id_t *list, slong count, const query_t *at) {
    for (slong k = 0; k < count; k++)
        if (!query_lacks(at, list[k]) && !page_key(page, list[k], at))
            string_append(left_out, "%s%s", *left_out ? ", " : "", keys[list[k]].symbol);
}

void page_table(page_t *page, table_t *table) {
    page_flush(page);
    page->medium->write_table(page->out, table);
    table_clear(table);
}

slong page_most_rows(const page_t *page) {
    return page->options.all_values ? WORD_MAX : MOST_ROWS;
}

void page_omit(page_t *page, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    page->omissions = grow(page->omissions, page->omission_count, sizeof(char *));
    page->omissions[page->omission_count++] = markup_from_list(format, arguments);
    va_end(arguments);
}

void page_shows(page_t *page, subject_t subject) {
    page->subjects |= subject_bit(subject);
}

bool page_is_certified(const page_t *page, subject_t subject) {
    return !(page->options.left_out & subject_bit(subject)) && subject_is_certified(subject, page->result);
}

char *page_uncertified_list(const page_t *page) {
    const char *words[SUBJECT_COUNT];
    slong count = 0;
    for (subject_t subject = 0; subject < SUBJECT_COUNT; subject++)
        if (page->subjects & subject_bit(subject) && !page_is_certified(page, subject))
            words[count++] = subject_words(subject);
    char *list = NULL;
    for (slong k = 0; k < count; k++)
        string_append(&list, "%s%s", text_separator(k, count), words[k]);
    return list;
}
