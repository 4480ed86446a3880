/* The files built into the daemon: the workbench, its API reference page and the OpenAPI file. */
#ifndef HAVEN_WEB_ASSETS_H
#define HAVEN_WEB_ASSETS_H

#include <stddef.h>

/* The pages need no more than this. Charts carry inline styles, but no script is inline. */
#define ASSET_CONTENT_SECURITY_POLICY                                                              \
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "                 \
    "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"

typedef struct {
    const char *path; /* as requested: "/", "/docs", "/assets/workbench.js", "/v1/openapi.yaml" */
    const char *media_type;
    const char *etag; /* with its quotes. A path outlives its content, so caches must revalidate */
    const char *bytes;
    size_t size;
} Asset;

extern const Asset ASSETS[];
extern const size_t ASSET_COUNT;

/* NULL where there is none. In a build without the frontend, "/" and "/docs" say what is missing.
 */
const Asset *asset_find(const char *path);

#endif
