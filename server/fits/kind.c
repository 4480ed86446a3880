#include "server/fits/kind.h"

const JobKind FIT_KIND = {.name = "fit", .collection = "fits"};
