/* A condition on the parameters: comparisons, joined by "and" and "or", with parentheses. */
#include "read/statements/parts.h"

#include <string.h>

#include "model/case.h"
#include "read/scan/expression.h"
#include "read/scan/scanner.h"

/* Maple's <1, 2; 3, 4> is a matrix. */
bool starts_condition(const char *at) {
    char first = at[strcspn(at, "<>[;#%\"\n")];
    return (first == '<' || first == '>') && *after_blanks(at) != '<';
}

/* Whether the parenthesis at `at` holds a comparison, and so is no part of a formula. */
static bool opens_condition(const char *at) {
    for (slong depth = 0; !is_line_end(*at); at++) {
        depth += (*at == '(') - (*at == ')');
        if (depth == 0 || *at == '<' || *at == '>')
            return depth > 0;
    }
    return false;
}

static scalar_t *add_part(claim_t *claim, clause_kind_t kind) {
    claim->condition = grow(claim->condition, claim->condition_count, sizeof(clause_t));
    clause_t *part = claim->condition + claim->condition_count++;
    part->kind = kind;
    scalar_init(&part->function);
    return &part->function;
}

/* 1 for > and -1 for <; 0 if neither comes next. */
static int take_comparison(scanner_t *scanner) {
    scan_skip(scanner);
    return scan_take(scanner, ">") ? 1 : scan_take(scanner, "<") ? -1 : 0;
}

/* "0 < h < 2" is two comparisons. */
static bool read_chain(scanner_t *scanner, claim_t *claim) {
    number_t left, right;
    number_init(&left, 0);
    number_init(&right, 0);
    const char *at = scanner->at;
    bool done = expression_read_sum(scanner, WITHIN_LINE, &left);
    slong links = 0;
    for (int side; done && (side = take_comparison(scanner)) != 0; links++) {
        done = (*scanner->at != '=' ||
                scan_fail(scanner, scanner->at,
                          "a condition leaves out its ends: write < or >. For an end itself, use --set")) &&
               expression_read_sum(scanner, WITHIN_LINE, &right) &&
               number_apply(scanner, at, &left, '-', &right) && number_refuse_pi(scanner, at, &left);
        (side > 0 ? scalar_set : scalar_neg)(add_part(claim, CLAUSE_POSITIVE), &left.value);
        if (links > 0)
            add_part(claim, CLAUSE_AND);
        number_swap(&left, &right);
        number_clear(&right);
        number_init(&right, 0);
    }
    number_clear(&left);
    number_clear(&right);
    return done && (links > 0 || scan_expected(scanner, "< or >"));
}

static bool read_joined(scanner_t *scanner, claim_t *claim, clause_kind_t kind, slong depth);

static bool read_comparison(scanner_t *scanner, claim_t *claim, slong depth) {
    scan_skip(scanner);
    if (!opens_condition(scanner->at))
        return read_chain(scanner, claim);
    if (depth == LIMIT_NESTING)
        return scan_limit(scanner, scanner->at, "parentheses are nested past the limit of %d", LIMIT_NESTING);
    scanner->at++;
    return read_joined(scanner, claim, CLAUSE_OR, depth + 1) &&
           (scan_take(scanner, ")") || scan_expected(scanner, "\"and\", \"or\" or \")\""));
}

/* "and" binds before "or". */
static bool read_joined(scanner_t *scanner, claim_t *claim, clause_kind_t kind, slong depth) {
    for (slong count = 0; count == 0 || scan_take_word(scanner, kind == CLAUSE_OR ? "or" : "and"); count++) {
        if (!(kind == CLAUSE_OR ? read_joined(scanner, claim, CLAUSE_AND, depth)
                                : read_comparison(scanner, claim, depth)))
            return false;
        if (count > 0)
            add_part(claim, kind);
        scan_skip(scanner);
    }
    return true;
}

bool read_condition(scanner_t *scanner, claim_t *claim) {
    return read_joined(scanner, claim, CLAUSE_OR, 0);
}
