#include "server/daemon.h"
#include "server/routes/handlers.h"

int main(int argc, char **argv) {
    Catalogue catalogue = {{ROUTES, ROUTE_COUNT}, JOB_KINDS};
    return command_run(argc > 0 ? argv + 1 : argv, &catalogue);
}
