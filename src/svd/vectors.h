/* From each block's eigenvectors to U and V, in their conventional bases and order. */
#ifndef DLCE_VECTORS_H
#define DLCE_VECTORS_H

#include "svd/search.h"

/* After approx_find_values: writes U and V with their pivots, to svd->places decimals. Gives the spare bits
 * that the convention turned out to need. If that is more than the search had, U and V are not to be used. */
slong approx_write_vectors(svd_t *svd, const svd_search_t *search);

#endif
