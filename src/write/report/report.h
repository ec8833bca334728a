/* The report for people. */
#ifndef DLCE_REPORT_H
#define DLCE_REPORT_H

#include "write/page/page.h"

void report_write(FILE *out, const dlce_result *result, const write_options_t *options);

/* Its parts. The title and the verdict are lines of plain text. */
void report_write_title(FILE *out, const dlce_result *result);
void report_write_sections(page_t *page);
void report_write_uncertified(page_t *page);
void report_write_verdict(FILE *out, const findings_t *findings);

#endif
