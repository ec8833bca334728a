/* SHA-256 from Nettle, whose version 4 ends a hash differently. */
#ifndef DLCE_SHA256_H
#define DLCE_SHA256_H

#include <nettle/base16.h>
#include <nettle/sha2.h>
#include <nettle/version.h>

enum { SHA256_TEXT_SIZE = 2 * SHA256_DIGEST_SIZE + 1 };

/* Writes the digest in hexadecimal, and starts the hash afresh. */
static inline void sha256_finish(char out[SHA256_TEXT_SIZE], struct sha256_ctx *hash) {
    uint8_t bytes[SHA256_DIGEST_SIZE];
#if NETTLE_VERSION_MAJOR >= 4
    sha256_digest(hash, bytes);
#else
    sha256_digest(hash, sizeof bytes, bytes);
#endif
    base16_encode_update(out, sizeof bytes, bytes);
    out[SHA256_TEXT_SIZE - 1] = '\0';
}

#endif
