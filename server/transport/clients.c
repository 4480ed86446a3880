#include "server/transport/clients.h"

#include "base/clock.h"
#include "base/memory.h"

#include <stdlib.h>
#include <sys/socket.h>

static const double STALLING_SECONDS = 0.25;

static bool goes_before(const Client *client, const Client *other) {
    return client->state != other->state ? client->state < other->state
                                         : client->since < other->since;
}

static bool dismiss_slowest(Clients *clients, double least_seconds) {
    double latest = clock_seconds() - least_seconds;
    Client *slowest = NULL;
    for (size_t i = 0; i < clients->count; i++) {
        Client *client = clients->items[i];
        bool stalls = client->state < CLIENT_SERVED && client->since <= latest;
        if (stalls && (slowest == NULL || goes_before(client, slowest))) {
            slowest = client;
        }
    }
    if (slowest == NULL) {
        return false;
    }
    /* The HTTP library sees the end of the stream, and closes the connection. */
    shutdown(slowest->socket, SHUT_RDWR);
    slowest->state = CLIENT_DISMISSED;
    clients->dismissed++;
    return true;
}

Client *clients_add(Clients *clients, int socket) {
    /* With the headroom gone, nothing more would be accepted, and so nothing dismissed. */
    if (clients->count - clients->dismissed >= clients->limit + CLIENTS_HEADROOM / 2 &&
        !dismiss_slowest(clients, STALLING_SECONDS)) {
        dismiss_slowest(clients, 0);
    }
    Client *client = allocate(1, sizeof *client);
    *client = (Client){socket, CLIENT_IDLE, clock_seconds(), clients->count};
    clients->items = grow(clients->items, &clients->capacity, clients->count + 1, sizeof(Client *));
    clients->items[clients->count++] = client;
    return client;
}

void clients_remove(Clients *clients, Client *client) {
    Client *last = clients->items[--clients->count];
    last->position = client->position;
    clients->items[last->position] = last;
    clients->dismissed -= client->state == CLIENT_DISMISSED;
    free(client);
}

void client_set_state(Client *client, ClientState state) {
    if (client->state != CLIENT_DISMISSED) {
        client->state = state;
        client->since = clock_seconds();
    }
}

bool clients_make_room(Clients *clients) {
    while (clients->count - clients->dismissed > clients->limit) {
        if (!dismiss_slowest(clients, STALLING_SECONDS)) {
            return false;
        }
    }
    return true;
}
