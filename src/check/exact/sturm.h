/* Polynomials in one symbol, and their real roots (lemma:sturm). Unless it is named, that is PARAMETER. */
#ifndef CHECK_STURM_H
#define CHECK_STURM_H

#include "laurent.h"

int leading_sign(Laurent f);
long real_root_count(Laurent f, int symbol);
Laurent common_factor(Laurent f, Laurent g); /* the greatest */
bool are_coprime(Laurent f, Laurent g);
Laurent at_number(Laurent f, Number value); /* of the parameter, up to a positive factor */
long roots_above(Laurent f, Number x);

#endif
