/* How much a certificate holds. docs/certificate.md defines each. */
#ifndef DLCE_DETAIL_H
#define DLCE_DETAIL_H

typedef enum { DETAIL_LEAN, DETAIL_COMPACT, DETAIL_FULL } detail_t;

extern const char *const DETAIL_NAMES[];

#endif
