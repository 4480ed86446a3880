#include "server/transport/access.h"

#include "base/text.h"

#include <arpa/inet.h>
#include <netdb.h>
#include <string.h>
#include <strings.h>

static const char BEARER[] = "Bearer ";

static bool names_have(const Names *names, const char *name) {
    for (size_t i = 0; i < names->count; i++) {
        if (strcasecmp(names->items[i], name) == 0) {
            return true;
        }
    }
    return false;
}

/* No other site can claim an address, or localhost, as its own name. */
static bool is_own_host(const AccessPolicy *access, const char *host) {
    bool bracketed = host[0] == '[';
    const char *start = bracketed ? host + 1 : host;
    char name[NI_MAXHOST];
    text_format(name, sizeof name, "%.*s", (int)strcspn(start, bracketed ? "]" : ":"), start);
    struct in6_addr address;
    return inet_pton(bracketed ? AF_INET6 : AF_INET, name, &address) == 1 ||
           strcasecmp(name, "localhost") == 0 || names_have(&access->hosts, name);
}

static bool is_same_site(const char *origin, const char *host) {
    const char *separator = strstr(origin, "://");
    return separator != NULL && host != NULL && strcasecmp(separator + strlen("://"), host) == 0;
}

static bool is_listed_origin(const AccessPolicy *access, const char *origin) {
    return names_have(&access->origins, origin) || names_have(&access->origins, "*");
}

bool access_check_site(const AccessPolicy *access, const Request *request, Error *error) {
    const char *host = request_header(request, "Host");
    if (access->tokens.count == 0 && host != NULL && !is_own_host(access, host)) {
        return FAIL(error, ERROR_FORBIDDEN, "host_forbidden",
                    "Haven does not answer to the name \"%s\". Use its address, or start it with "
                    "--allow-host or --token-file.",
                    host);
    }
    const char *origin = request_header(request, "Origin");
    if (origin != NULL && !is_same_site(origin, host) && !is_listed_origin(access, origin)) {
        return FAIL(error, ERROR_FORBIDDEN, "origin_forbidden",
                    "Pages of %s may not use Haven, unless it is started with --cors-origin.",
                    origin);
    }
    return true;
}

bool access_check_token(const AccessPolicy *access, const Request *request, Error *error) {
    if (access->tokens.count == 0) {
        return true;
    }
    const char *header = request_header(request, "Authorization");
    if (header == NULL || strncasecmp(header, BEARER, strlen(BEARER)) != 0) {
        return FAIL(error, ERROR_UNAUTHORIZED, "token_required",
                    "This needs a token. Send the header \"Authorization: Bearer TOKEN\".");
    }
    const char *token = header + strlen(BEARER);
    Rights rights = tokens_rights(&access->tokens, token + strspn(token, " "));
    if (rights == RIGHTS_NONE) {
        return FAIL(error, ERROR_UNAUTHORIZED, "token_invalid",
                    "That token is not in the daemon's token file.");
    }
    bool only_reads = strcmp(request->method, "GET") == 0 || strcmp(request->method, "HEAD") == 0;
    return rights == RIGHTS_WRITE || only_reads ||
           FAIL(error, ERROR_FORBIDDEN, "token_read_only",
                "That token is read-only. Uploads and jobs need a read-write token.");
}

void access_add_cors_headers(const AccessPolicy *access, const Request *request, Reply *reply) {
    if (access->origins.count > 0) {
        reply_header(reply, "Vary", "Origin");
    }
    const char *origin = request_header(request, "Origin");
    if (origin == NULL || !is_listed_origin(access, origin)) {
        return;
    }
    reply_header(reply, "Access-Control-Allow-Origin", origin);
    reply_header(reply, "Access-Control-Expose-Headers",
                 "Content-Disposition, ETag, Location, Retry-After");
    if (strcmp(request->method, "OPTIONS") == 0) {
        reply_header(reply, "Access-Control-Allow-Methods", "GET, POST, PUT, PATCH, DELETE");
        reply_header(reply, "Access-Control-Allow-Headers",
                     "Authorization, Content-Type, Idempotency-Key, If-Match");
        reply_header(reply, "Access-Control-Max-Age", "600");
    }
}
