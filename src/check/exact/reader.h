/* Values from JSON. Each function rejects what is not of the form asked for. */
#ifndef CHECK_READER_H
#define CHECK_READER_H

#include "matrix.h"

enum { LIMIT_PADDED_Q = 4096, LIMIT_LEAN_Q = 1 << 26 };
enum { LIMIT_STEPS = 1000000, LIMIT_DIGITS = 100000, LIMIT_EXPONENT = 4000000 };

/* Rejects any key that is in neither list. A list is words, each followed by a space. */
void require_keys(Node object, const char *keys, const char *more_keys);
bool has(Node object, const char *key);
Node field(Node object, const char *key);

long length(Node array);
Node item(Node array, long index);
void require_length(Node array, long expected);

bool is_text(Node node, const char *text);
long read_count(Node node, long least, long most);
void require_count(Node object, const char *key, long truth);

Number read_number(Node node);
Number power_of_ten(long exponent);

/* The size that a matrix declares, where nothing else fixes it. */
long height(Node matrix);
long width(Node matrix);

/* The denominator is the least common one. */
Matrix read_matrix(Node node, long rows, long cols);
Matrix read_row(Node numbers); /* from a flat array */
Matrix read_marked(Node node, long rows, long cols);

#endif
