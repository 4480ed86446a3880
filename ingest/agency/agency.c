#include "ingest/agency/agency.h"

const Layout *const AGENCY_LAYOUTS[] = {NULL};

void agency_screen(Batch *batch, Notes *warnings) {
    (void)batch;
    (void)warnings;
}

void agency_derive(Batch *batch, Notes *warnings) {
    (void)batch;
    (void)warnings;
}
