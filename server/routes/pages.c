/* The files that are built into the daemon. */
#include "server/routes/handlers.h"

#include "web/assets.h"

#include <string.h>

bool handle_page(Request *request, Reply *reply, Error *error) {
    const Asset *asset = asset_find(request->path);
    if (asset == NULL) {
        return FAIL(error, ERROR_NOT_FOUND, "not_found", "There is nothing at %s.", request->path);
    }
    reply_header(reply, "ETag", asset->etag);
    reply_header(reply, "Cache-Control", "no-cache");
    reply_header(reply, "Content-Security-Policy", ASSET_CONTENT_SECURITY_POLICY);
    reply_borrowed(reply, asset->media_type, asset->bytes, asset->size);
    const char *cached = request_header(request, "If-None-Match");
    if (cached != NULL && strstr(cached, asset->etag) != NULL) {
        reply->status = HTTP_NOT_MODIFIED;
    }
    return true;
}
