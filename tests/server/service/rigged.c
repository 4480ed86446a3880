#include "base/arena.h"
#include "server/daemon.h"
#include "server/routes/handlers.h"
#include "tests/server/service/trial.h"

#include <string.h>

int main(int argc, char **argv) {
    (void)argc;
    Arena arena = {0};
    Route *routes = ARENA_NEW(&arena, Route, ROUTE_COUNT + 1);
    memcpy(routes, ROUTES, ROUTE_COUNT * sizeof(Route));
    routes[ROUTE_COUNT] = (Route){"POST", "/v1/trials", handle_submit_job, ROUTE_SLOW, ANY_QUERY};

    size_t count = 0;
    while (JOB_KINDS[count] != NULL) {
        count++;
    }
    const JobKind **kinds = ARENA_NEW(&arena, const JobKind *, count + 2);
    memcpy(kinds, JOB_KINDS, count * sizeof(const JobKind *));
    kinds[count] = &TRIAL_KIND;

    int status = command_run(argv + 1, &(Catalogue){{routes, ROUTE_COUNT + 1}, kinds});
    arena_free(&arena);
    return status;
}
