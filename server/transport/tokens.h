/* Bearer tokens. Only their digests are kept, and no message quotes one. */
#ifndef HAVEN_SERVER_TRANSPORT_TOKENS_H
#define HAVEN_SERVER_TRANSPORT_TOKENS_H

#include "base/error.h"
#include "db/digest.h"

typedef enum {
    RIGHTS_NONE,
    RIGHTS_READ,
    RIGHTS_WRITE,
} Rights;

typedef struct {
    Digest digest;
    Rights rights;
} Token;

/* A zeroed list is empty. */
typedef struct {
    Token *items;
    size_t count;
    size_t capacity;
} Tokens;

/* A line is "read-write TOKEN", "read-only TOKEN", a token alone (read-write), blank, or a
 * comment that starts with #. A file without a token is an error. */
bool tokens_load(Tokens *tokens, const char *path, Error *error);

/* Takes the same time however much of a token `presented` has right. */
Rights tokens_rights(const Tokens *tokens, const char *presented);

void tokens_free(Tokens *tokens);

#endif
