/* The limit on connections. Only the polling thread uses this.
 *
 * Past the limit, room is made by closing the connection that has kept the daemon waiting
 * longest. So clients that send a byte now and then cannot shut out those that mean business. */
#ifndef HAVEN_SERVER_TRANSPORT_CLIENTS_H
#define HAVEN_SERVER_TRANSPORT_CLIENTS_H

#include <stdbool.h>
#include <stddef.h>

enum {
    /* Connections are accepted up to this far past the limit, so that they can be told of it. */
    CLIENTS_HEADROOM = 64
};

/* In the order in which they are closed to make room; the last two never are. */
typedef enum {
    CLIENT_IDLE,         /* has not finished a request's headers */
    CLIENT_TRANSFERRING, /* is sending a body, or taking a reply */
    CLIENT_SERVED,       /* is waiting for the daemon */
    CLIENT_DISMISSED,
} ClientState;

typedef struct {
    int socket;
    ClientState state;
    double since;
    size_t position;
} Client;

typedef struct {
    size_t limit;
    Client **items;
    size_t count;
    size_t capacity;
    size_t dismissed; /* of `count`, those whose closing has begun */
} Clients;

Client *clients_add(Clients *clients, int socket);
void clients_remove(Clients *clients, Client *client);
void client_set_state(Client *client, ClientState state);

/* False if the connections are past the limit, and none is stalling. */
bool clients_make_room(Clients *clients);

#endif
