/* Closing a connection whose client is still sending.
 *
 * To close it outright would reset it, and the client would see a broken pipe instead of the
 * refusal. So a thread reads and discards what still comes, for a few seconds. */
#ifndef HAVEN_SERVER_TRANSPORT_LINGER_H
#define HAVEN_SERVER_TRANSPORT_LINGER_H

typedef struct Linger Linger;

Linger *linger_start(void);

/* Keeps the socket open on a descriptor of its own, if there is room for one more. */
void linger_add(Linger *linger, int socket);

void linger_stop(Linger *linger);

#endif
