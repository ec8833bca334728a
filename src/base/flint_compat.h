/* FLINT, Arb and Calcium, and every difference between FLINT 2.9 and FLINT 3. */
#ifndef DLCE_FLINT_COMPAT_H
#define DLCE_FLINT_COMPAT_H

/* FLINT declares its stream and GMP functions only when these come first. */
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>

#include <gmp.h>
#include <mpfr.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpq_vec.h>
#include <flint/fmpz.h>
#include <flint/fmpz_lll.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_poly_mat.h>
#include <flint/fmpz_poly_q.h>
#include <flint/fmpz_vec.h>
#include <flint/nmod.h>
#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <flint/nmod_vec.h>
#include <flint/perm.h>
#include <flint/ulong_extras.h>

#if __FLINT_RELEASE >= 30000
#include <flint/acb_mat.h>
#include <flint/acb_poly.h>
#include <flint/arb.h>
#include <flint/arb_fmpz_poly.h>
#include <flint/arb_mat.h>
#include <flint/arb_poly.h>
#include <flint/ca.h>
#include <flint/ca_mat.h>
#include <flint/ca_vec.h>
#include <flint/qqbar.h>
#define ARB_VERSION_TEXT FLINT_VERSION
#else
#include <acb_mat.h>
#include <acb_poly.h>
#include <arb.h>
#include <arb_fmpz_poly.h>
#include <arb_mat.h>
#include <arb_poly.h>
#include <calcium/ca.h>
#include <calcium/ca_mat.h>
#include <calcium/ca_vec.h>
#include <calcium/qqbar.h>
#define ARB_VERSION_TEXT ARB_VERSION
#endif

#endif
