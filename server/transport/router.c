#include "server/transport/router.h"

#include <string.h>

/* How much of `path` the placeholder at `pattern` takes; 0 if it cannot match. */
static size_t captured_length(const char *pattern, const char *path) {
    const char *close = strchr(pattern, '}');
    if (close[-1] == '*') {
        return strlen(path);
    }
    size_t suffix = strcspn(close + 1, "/");
    size_t segment = strcspn(path, "/");
    return segment > suffix ? segment - suffix : 0;
}

/* Adds the captures to `request`, unless that is NULL. */
static bool match(const char *pattern, const char *path, Request *request) {
    while (*pattern != '\0') {
        if (*pattern != '{') {
            if (*pattern++ != *path++) {
                return false;
            }
            continue;
        }
        size_t length = captured_length(pattern, path);
        if (length == 0) {
            return false;
        }
        if (request != NULL) {
            Arena *arena = &request->arena;
            const char *name = arena_text(arena, pattern + 1, strcspn(pattern + 1, "*}"));
            parameters_add(&request->captures, arena, name, arena_text(arena, path, length));
        }
        pattern = strchr(pattern, '}') + 1;
        path += length;
    }
    return *path == '\0';
}

const char *router_methods(const Router *router, Request *request) {
    const char *methods = "";
    for (size_t i = 0; i < router->count; i++) {
        const Route *route = &router->rows[i];
        if (match(route->pattern, request->path, NULL) && strstr(methods, route->method) == NULL) {
            methods = arena_format(&request->arena, "%s%s%s", methods, *methods != '\0' ? ", " : "",
                                   route->method);
        }
    }
    return methods;
}

const Route *router_find(const Router *router, Request *request, Error *error) {
    const char *method = strcmp(request->method, "HEAD") == 0 ? "GET" : request->method;
    for (size_t i = 0; i < router->count; i++) {
        const Route *route = &router->rows[i];
        if (strcmp(route->method, method) == 0 && match(route->pattern, request->path, NULL)) {
            match(route->pattern, request->path, request);
            return route;
        }
    }
    const char *methods = router_methods(router, request);
    if (*methods != '\0') {
        error_describe(error, ERROR_NOT_ALLOWED, "method_not_allowed", "%s takes %s, not %s.",
                       request->path, methods, request->method);
    } else {
        error_describe(error, ERROR_NOT_FOUND, "not_found",
                       "There is nothing at %s. /v1/openapi.yaml lists the routes.", request->path);
    }
    return NULL;
}
