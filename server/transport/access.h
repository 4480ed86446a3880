/* Who may ask what.
 *
 * A browser lets any page send requests to a daemon on its user's machine. Such a page gives
 * itself away by its Origin; or, if it has pointed its own name at the daemon's address, by its
 * Host. Where tokens are needed it has none, so any Host will do. */
#ifndef HAVEN_SERVER_TRANSPORT_ACCESS_H
#define HAVEN_SERVER_TRANSPORT_ACCESS_H

#include "server/transport/reply.h"
#include "server/transport/tokens.h"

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

bool names_have(const Names *names, const char *name);

#endif
