/* Who may ask what.
 *
 * A browser lets any page send requests to a daemon on its user's machine. Such a page gives
 * itself away by its Origin; or, if it has pointed its own name at the daemon's address, by its
 * Host. Where tokens are needed it has none, so any Host will do. */
#ifndef HAVEN_SERVER_TRANSPORT_ACCESS_H
#define HAVEN_SERVER_TRANSPORT_ACCESS_H

#include "base/error.h"
#include "db/digest.h"
#include "server/transport/reply.h"

/* tokens.c: bearer tokens. Only their digests are kept, and no message quotes one. */

typedef enum {
    RIGHTS_NONE,
    RIGHTS_READ,
    RIGHTS_WRITE,
} Rights;

typedef struct {
    Digest digest;
    Rights rights;
} Token;

/* A zeroed list is empty. Release `items` with free(). */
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

typedef struct {
    const char **items;
    size_t count;
    size_t capacity;
} Names;

typedef struct {
    Tokens tokens; /* if there are none, none is needed */
    Names origins; /* other sites whose pages may call; "*" is any */
    Names hosts;   /* the daemon's own names, beyond localhost and its addresses */
} AccessPolicy;

bool access_check_site(const AccessPolicy *access, const Request *request, Error *error);
bool access_check_token(const AccessPolicy *access, const Request *request, Error *error);

/* Adds the headers that let a page of a listed origin send this request and read its reply. */
void access_add_cors_headers(const AccessPolicy *access, const Request *request, Reply *reply);

#endif
