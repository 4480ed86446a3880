#include "server/analyses/analyses.h"

const JobKind BENCHMARK_KIND = {.name = "benchmark", .collection = "benchmarks"};

const JobKind SENSITIVITY_KIND = {.name = "sensitivity", .collection = "sensitivities"};

const JobKind FRONTIER_KIND = {.name = "frontier", .collection = "frontiers"};

const JobKind STUDY_KIND = {.name = "study", .collection = "studies"};

bool handle_comparison(Request *request, Reply *reply, Error *error) {
    (void)reply;
    return FAIL(error, ERROR_NOT_FOUND, "not_found", "%s is not built yet.", request->path);
}

bool handle_comparison_csv(Request *request, Reply *reply, Error *error) {
    (void)reply;
    return FAIL(error, ERROR_NOT_FOUND, "not_found", "%s is not built yet.", request->path);
}
