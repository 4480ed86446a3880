/* The socket that the daemon listens on. */
#ifndef HAVEN_SERVER_TRANSPORT_LISTENER_H
#define HAVEN_SERVER_TRANSPORT_LISTENER_H

#include "base/error.h"

enum {
    LISTENER_URL_SIZE = 128
};

typedef struct {
    int socket;
    char url[LISTENER_URL_SIZE]; /* with the port that it got, if it asked for 0 */
} Listener;

/* `address` is HOST:PORT, [IPV6]:PORT, or a port alone for 127.0.0.1. An address that other
 * machines can reach is refused unless `may_be_public`. */
bool listener_open(Listener *listener, const char *address, bool may_be_public, Error *error);

#endif
