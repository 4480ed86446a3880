/* A number that tells whether an amendment has anything to amend. */
#include "plan/lives/steps.h"

#include "base/random.h"

#include <string.h>

static uint64_t mix(uint64_t hash, const double *numbers, size_t count) {
    for (size_t n = 0; n < count; n++) {
        uint64_t bits;
        memcpy(&bits, &numbers[n], sizeof bits);
        hash = random_next(&(Random){hash ^ bits});
    }
    return hash;
}

#define MIX(hash, ...)                                                                             \
    mix(hash, (const double[]){__VA_ARGS__}, sizeof((const double[]){__VA_ARGS__}) / sizeof(double))

uint64_t lives_fingerprint(const LivesProblem *problem, double gap) {
    uint64_t hash = MIX(0, problem->untreated, problem->carry_forward, problem->evenness,
                        problem->max_new_sites, gap);
    hash = mix(hash, problem->budgets, problem->horizon);
    for (size_t t = 0; t < problem->programme_count; t++) {
        const LivesProgramme *own = &problem->programmes[t];
        hash = MIX(hash, own->cost_per_patient, own->rate_ratio, own->reach, own->capacity,
                   own->setup_cost, own->running_cost, (double)own->lead, own->room);
    }
    for (size_t i = 0; i < problem->county_count; i++) {
        const LivesCounty *county = &problem->counties[i];
        hash = MIX(hash, county->need, county->death_rate, county->weight);
        for (size_t t = 0; t < problem->programme_count; t++) {
            hash = MIX(hash, county->existing[t]);
        }
    }
    for (size_t l = 0; l < problem->limit_count; l++) {
        const LivesLimit *limit = &problem->limits[l];
        hash = mix(MIX(hash, limit->programmes, limit->years), limit->bounds, LIVES_BOUND_COUNT);
        for (size_t c = 0; c < limit->county_count; c++) {
            hash = MIX(hash, (double)limit->counties[c]);
        }
    }
    return hash;
}
