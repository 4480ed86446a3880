#include "server/transport/http.h"

#include "base/text.h"

#include <errno.h>
#include <netdb.h>
#include <netinet/in.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    DECIMAL = 10
};

typedef struct {
    char host[NI_MAXHOST];
    char port[NI_MAXSERV];
} Endpoint;

static bool parse_address(const char *address, Endpoint *endpoint, Error *error) {
    const char *colon = strrchr(address, ':');
    const char *port = colon != NULL ? colon + 1 : address;
    if (*port == '\0' || port[strspn(port, "0123456789")] != '\0' ||
        strtol(port, NULL, DECIMAL) > UINT16_MAX) {
        return FAIL(error, ERROR_INVALID, "invalid_address",
                    "--listen takes HOST:PORT, such as 127.0.0.1:8080, not \"%s\".", address);
    }
    text_format(endpoint->port, sizeof endpoint->port, "%s", port);
    if (colon == NULL || colon == address) {
        text_format(endpoint->host, sizeof endpoint->host, "127.0.0.1");
    } else if (address[0] == '[' && colon[-1] == ']') {
        text_format(endpoint->host, sizeof endpoint->host, "%.*s", (int)(colon - address - 2),
                    address + 1);
    } else {
        text_format(endpoint->host, sizeof endpoint->host, "%.*s", (int)(colon - address), address);
    }
    return true;
}

static bool is_loopback(const struct addrinfo *found) {
    const void *address = found->ai_addr;
    if (found->ai_family == AF_INET6) {
        return IN6_IS_ADDR_LOOPBACK(&((const struct sockaddr_in6 *)address)->sin6_addr);
    }
    uint32_t number = ntohl(((const struct sockaddr_in *)address)->sin_addr.s_addr);
    return number >> IN_CLASSA_NSHIFT == IN_LOOPBACKNET;
}

static void write_url(Listener *listener, int family) {
    struct sockaddr_storage address;
    socklen_t size = sizeof address;
    Endpoint bound = {"", ""};
    if (getsockname(listener->socket, (struct sockaddr *)&address, &size) == 0) {
        getnameinfo((struct sockaddr *)&address, size, bound.host, sizeof bound.host, bound.port,
                    sizeof bound.port, NI_NUMERICHOST | NI_NUMERICSERV);
    }
    text_format(listener->url, sizeof listener->url,
                family == AF_INET6 ? "http://[%s]:%s" : "http://%s:%s", bound.host, bound.port);
}

static bool bind_socket(Listener *listener, const struct addrinfo *found, const char *address,
                        Error *error) {
    int on = 1;
    int opened = socket(found->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (opened < 0 || setsockopt(opened, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on) != 0 ||
        bind(opened, found->ai_addr, found->ai_addrlen) != 0 || listen(opened, SOMAXCONN) != 0) {
        error_describe(error, ERROR_CONFLICT, "cannot_listen",
                       "Haven cannot listen on %s: %s. Choose another address with --listen.",
                       address, strerror(errno));
        if (opened >= 0) {
            close(opened);
        }
        return false;
    }
    listener->socket = opened;
    write_url(listener, found->ai_family);
    return true;
}

bool listener_open(Listener *listener, const char *address, bool may_be_public, Error *error) {
    Endpoint endpoint;
    if (!parse_address(address, &endpoint, error)) {
        return false;
    }
    struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    struct addrinfo *found = NULL;
    int status = getaddrinfo(endpoint.host, endpoint.port, &hints, &found);
    if (status != 0) {
        return FAIL(error, ERROR_INVALID, "invalid_address", "Haven cannot listen on %s: %s.",
                    address, gai_strerror(status));
    }
    bool allowed = may_be_public || is_loopback(found) ||
                   FAIL(error, ERROR_FORBIDDEN, "unprotected_address",
                        "Other machines could reach %s. Give --token-file, or --no-auth if "
                        "something else keeps strangers out.",
                        address);
    bool opened = allowed && bind_socket(listener, found, address, error);
    freeaddrinfo(found);
    return opened;
}
