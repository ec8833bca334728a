/* What a section writes on. It gives headings, sentences, displayed lines, matrices and tables, and a medium
 * sets them as plain text or as LaTeX. Every format string is markup (text/markup.h). */
#ifndef DLCE_PAGE_H
#define DLCE_PAGE_H

#include "text/markup.h"
#include "write/certificate/subjects.h"
#include "write/page/table.h"
#include "write/shared/equations.h"
#include "write/shared/matrix_text.h"

typedef enum { BLOCK_HEADING, BLOCK_TEXT, BLOCK_DISPLAY, BLOCK_MATRIX, BLOCK_KINDS } page_block_kind_t;

typedef struct {
    char *label; /* of a display; a matrix's symbol, as a formula */
    char *text;  /* NULL for a matrix */
    matrix_text_t matrix;
} page_block_t;

typedef struct {
    /* Blocks of one kind that follow each other come together, so that they can be lined up. */
    void (*write_blocks[BLOCK_KINDS])(FILE *out, const page_block_t *blocks, slong count);
    void (*write_table)(FILE *out, const table_t *table);
    room_t room;
    slong digits;              /* the most that a singular value gets, unless it needs more */
    slong steps_with_matrices; /* a case with more different steps shows E, U, V and the rest on request */
    bool for_paper;            /* its tables must fit one column of two */
} medium_t;

typedef struct {
    FILE *out;
    const medium_t *medium;
    const dlce_result *result;
    write_options_t options;
    slong digits;           /* of a decimal: the result's, as far as the medium takes them */
    char *parameters;       /* the formula of the parameter, or "a, b" for several; NULL without any */
    symbol_names_t symbols; /* that of each, by its symbol */
    page_block_kind_t kind; /* of the blocks that wait to be written */
    page_block_t *blocks;
    slong block_count;
    subject_set_t subjects; /* that it shows */
    char **omissions;       /* markup */
    slong omission_count;
} page_t;

/* Needs page_finish. */
page_t page_start(FILE *out, const medium_t *medium, const dlce_result *result,
                  const write_options_t *options);

static inline const char *page_parameter(const page_t *page, slong k) {
    return page->symbols.of[page->result->input->system.parameters[k].symbol];
}

/* Writes what is waiting. That must precede any other write to page->out. */
void page_flush(page_t *page);

/* Flushes, and frees. */
void page_finish(page_t *page);

void page_heading(page_t *page, const char *format, ...) PRINTF_LIKE(2);

/* Whole sentences: a line in the report, and a paragraph in LaTeX. */
void page_text(page_t *page, const char *format, ...) PRINTF_LIKE(2);

/* An indented line. The label is markup that is made already, or plain text, or "". */
void page_display(page_t *page, const char *label, const char *format, ...) PRINTF_LIKE(3);

/* Each displays a linear form, or if that is NULL says how to get it. The second adds that it is not zero, as
 * it must be. They free their formulas. */
void page_form(page_t *page, const char *label, char *form);
void page_breach(page_t *page, char *form, char *value);

/* Displays each as "... = 0", and says how to get those that were omitted. Clears them. */
void page_equations(page_t *page, equations_t *equations);

/* "symbol = matrix", for a matrix in block form. False, with nothing written, if it does not fit. */
bool page_exact(page_t *page, const char *symbol, const fmpq_mat_t a);
bool page_matrix(page_t *page, const char *symbol, matrix_text_t *matrix); /* takes it */
bool page_key(page_t *page, key_id_t key, const query_t *at);

/* Shows the results that fit, and adds the symbols of the others to a list in a formula, or starts it from
 * NULL. */
void page_keys(page_t *page, char **left_out, const key_id_t *list, slong count, const query_t *at);

/* Clears the table. */
void page_table(page_t *page, table_t *table);

/* The rows that a table by slice may have. */
slong page_most_rows(const page_t *page);

/* Notes a whole result that is not shown, and how to get it. The last section gathers these sentences. */
void page_omit(page_t *page, const char *format, ...) PRINTF_LIKE(2);

/* Notes that a subject is shown as proved. */
void page_shows(page_t *page, subject_t subject);
bool page_is_certified(const page_t *page, subject_t subject);

/* Those that are shown and in no certificate, as "a, b and c", for flint_free; NULL if there is none. */
char *page_uncertified_list(const page_t *page);

#endif
