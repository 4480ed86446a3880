#ifndef HAVEN_SERVER_TRANSPORT_MULTIPART_H
#define HAVEN_SERVER_TRANSPORT_MULTIPART_H

#include "formats/json/buffer.h"
#include "server/transport/request.h"

/* Makes `received` the request's body. If it is a multipart form, its one file takes its place,
 * and its other fields join the query. */
bool multipart_unpack(Buffer *received, Request *request, Error *error);

#endif
