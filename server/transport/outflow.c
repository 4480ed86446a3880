#include "server/transport/outflow.h"

enum {
    SMALL_REPLY_BYTES = 1 << 18,
    STREAM_BYTES = 2 << 20, /* a guess at what its maker holds */
};

/* What would be freed if this reply alone ended, when `others` send its shared text. A request's
 * arena lasts as long as its reply, and may hold all that the handler read. */
static size_t weight_of(const Request *request, const Reply *reply, size_t others) {
    bool is_only_sender = reply->text != NULL && others == 0;
    return (is_only_sender ? reply->size : 0) + (reply->stream.read != NULL ? STREAM_BYTES : 0) +
           arena_size(&request->arena);
}

static size_t senders_of(const Reply *reply) {
    return reply->text != NULL ? reply->text->senders : 0;
}

bool outflow_has_room(const Outflow *outflow, const Request *request, const Reply *reply) {
    size_t weight = weight_of(request, reply, senders_of(reply));
    return weight <= SMALL_REPLY_BYTES || outflow->bytes < outflow->limit;
}

void outflow_add(Outflow *outflow, const Request *request, const Reply *reply) {
    outflow->bytes += weight_of(request, reply, senders_of(reply));
    if (reply->text != NULL) {
        reply->text->senders++;
    }
}

void outflow_remove(Outflow *outflow, const Request *request, const Reply *reply) {
    if (reply->text != NULL) {
        reply->text->senders--;
    }
    outflow->bytes -= weight_of(request, reply, senders_of(reply));
}
