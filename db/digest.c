#include "db/digest.h"

#include <nettle/base16.h>
#include <nettle/sha2.h>

Digest digest_of(const void *bytes, size_t size) {
    struct sha256_ctx hash;
    uint8_t sum[SHA256_DIGEST_SIZE];
    sha256_init(&hash);
    sha256_update(&hash, size, bytes);
    sha256_digest(&hash, sizeof sum, sum);

    Digest digest = {{0}};
    base16_encode_update(digest.text, sizeof sum, sum);
    return digest;
}
