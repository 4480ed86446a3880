/* The limit on the memory of replies that clients have yet to take. Only the polling thread uses
 * this. Text that many replies share counts once. */
#ifndef HAVEN_SERVER_TRANSPORT_OUTFLOW_H
#define HAVEN_SERVER_TRANSPORT_OUTFLOW_H

#include "server/transport/reply.h"

typedef struct {
    size_t limit;
    size_t bytes;
} Outflow;

/* There is room for a small reply always, and for one of any size until the limit is reached. */
bool outflow_has_room(const Outflow *outflow, const Request *request, const Reply *reply);

/* Neither the request nor the reply may change between these two. */
void outflow_add(Outflow *outflow, const Request *request, const Reply *reply);
void outflow_remove(Outflow *outflow, const Request *request, const Reply *reply);

#endif
