/* Limits that only the readers meet. docs/limits.md gives them to users. */
#ifndef DLCE_INPUT_LIMITS_H
#define DLCE_INPUT_LIMITS_H

enum {
    LIMIT_FILE_BYTES = 1 << 29,     /* also after unpacking */
    LIMIT_READ_ENTRIES = 1 << 26,   /* of all the matrices of one case or archive */
    LIMIT_PADDED_ENTRIES = 1 << 30, /* q * q * (steps that are written out) */
    LIMIT_CLAIM_ENTRIES = 1 << 22,
    LIMIT_NUMBER_BITS = 1 << 20,  /* of the result of arithmetic */
    LIMIT_RADICAL_BITS = 1 << 14, /* of the integers in an irrational number, and in its polynomial */
    LIMIT_SUM_BITS = 768,         /* the same for each degree, once roots are added */
    LIMIT_FUNCTION_DEGREE = 64,   /* of an expression in the parameters */
    LIMIT_FUNCTION_TERMS = 1 << 13,
    LIMIT_FORMULA_TERMS = 1 << 24, /* of one formula, multiplied out */
    LIMIT_ACTION_TERMS = 1 << 26,  /* that products form, in all formulas together */
    LIMIT_LOOP_PASSES = 10000000,
    LIMIT_EXPANDED_BYTES = 1 << 26, /* of sums, and of formulas that are read at each use */
    LIMIT_ARGUMENTS = 8,
    LIMIT_SHIFT = 32, /* of one variable from another, along an axis */
    LIMIT_SITES = 1 << 30,
    LIMIT_NAMES = 1 << 16,
    LIMIT_INDICES = 8,
    LIMIT_QUESTIONS = 1 << 20, /* claims, states and boundary values */
    LIMIT_PARAMETER_Q = 256,
    LIMIT_PARAMETER_VARIABLES = 2048, /* q * (t + 1) */
};

#endif
