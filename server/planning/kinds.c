#include "server/planning/kinds.h"

const JobKind SOLVE_KIND = {.name = "solve", .collection = "solves"};

const JobKind EVALUATION_KIND = {.name = "evaluation", .collection = "evaluations"};
