#include "bench/lives/bench.h"

#include "base/memory.h"

#include <math.h>

static const char *const USUAL_IDS[] = {"office", "otp", "remote", "transport"};

static void set(json_t *object, const char *name, double value) {
    if (!isnan(value)) {
        json_object_set_new(object, name,
                            value == floor(value) ? json_integer((json_int_t)value)
                                                  : json_real(value));
    }
}

static double get(const json_t *object, const char *name) {
    return json_number_value(json_object_get(object, name));
}

/* Returns the item. */
static json_t *append(json_t *object, const char *list, json_t *item) {
    if (json_object_get(object, list) == NULL) {
        json_object_set_new(object, list, json_array());
    }
    json_array_append_new(json_object_get(object, list), item);
    return item;
}

static bool happens(Random *random, double chance) {
    return random_between(random, 0, 1) < chance;
}

static double log_between(Random *random, double low, double high) {
    return exp(random_between(random, log(low), log(high)));
}

static double share_of(const Region *region, size_t county) {
    return region->counties[county].of[COUNTY_POPULATION].number /
           region->years->of[SERIES_POPULATION].number;
}

json_t *usual_request(const Region *region, double annual_budget) {
    return json_pack("{ss ss sf si s{}}", "region", region->id, "start_date", "2025-01",
                     "annual_budget", annual_budget, "periods", 8, "rules");
}

static void add_shares(json_t *request, json_t *limit, double least, double most) {
    set(limit, "min_share", least > 1 ? 1 : least);
    set(limit, "max_share", most > 1 ? 1 : most);
    append(request, "limits", limit);
}

void add_group_shares(json_t *request, const Region *region, size_t groups, double least,
                      double most) {
    size_t count = region->county_count;
    json_t *limit = json_object();
    double share = 0;
    for (size_t i = 0; i < count; i++) {
        append(limit, "counties", json_string(region->counties[i].fips));
        share += share_of(region, i);
        if ((i + 1) * groups / count > i * groups / count) {
            add_shares(request, limit, least * share, most * share);
            limit = json_object();
            share = 0;
        }
    }
    json_decref(limit);
}

void add_overlapping_floors(json_t *request, const Region *region, double rural,
                            double vulnerable) {
    double rural_share = 0;
    double vulnerable_share = 0;
    for (size_t i = 0; i < region->county_count; i++) {
        size_t above = 0;
        for (size_t other = 0; other < region->county_count; other++) {
            above += region->counties[other].of[COUNTY_SVI].number >
                     region->counties[i].of[COUNTY_SVI].number;
        }
        rural_share += region->counties[i].of[COUNTY_RURAL].number * share_of(region, i);
        vulnerable_share += 4 * above < region->county_count ? share_of(region, i) : 0;
    }
    if (rural_share > 0) {
        add_shares(request, json_pack("{sb}", "rural", true), rural * rural_share, NAN);
    }
    add_shares(request, json_pack("{sf}", "svi_top_share", 0.25), vulnerable * vulnerable_share,
               NAN);
}

static void list_usual_programmes(json_t *request, size_t count) {
    for (size_t t = 0; t < count && t < COUNT_OF(USUAL_IDS); t++) {
        append(request, "programmes", json_pack("{ss}", "id", USUAL_IDS[t]));
    }
}

void add_van(json_t *request) {
    list_usual_programmes(request, COUNT_OF(USUAL_IDS));
    append(request, "programmes",
           json_pack("{ss si sf sf si si si si}", "id", "van", "cost_per_patient", 5560,
                     "rate_ratio", 0.47, "reach", 0.05, "capacity", 100, "setup_cost", 59762,
                     "running_cost", 173568, "lead", 2));
}

/* Together they take about a fifth of the budget. */
void add_commitments(json_t *request, const Region *region, size_t count, Random *random) {
    double each = 0.2 * get(request, "annual_budget") / (double)count;
    for (size_t n = 0; n < count; n++) {
        json_t *commitment = append(request, "commitments", json_object());
        set(commitment, "annual_budget", round(each * random_between(random, 0.5, 1.5)));
        append(commitment, "counties",
               json_string(region->counties[random_index(random, region->county_count)].fips));
        if (happens(random, 0.8)) {
            json_object_set_new(commitment, "programme",
                                json_string(USUAL_IDS[random_index(random, COUNT_OF(USUAL_IDS))]));
        }
        if (happens(random, 0.2)) {
            append(commitment, "years", json_integer(1));
        }
    }
}

static void add_other_programme(json_t *request, size_t t, Random *random) {
    json_t *programme =
        append(request, "programmes", json_pack("{so}", "id", json_sprintf("p%zu", t)));
    set(programme, "cost_per_patient", round(log_between(random, 2000, 12000)));
    set(programme, "rate_ratio", random_between(random, 0.3, 0.8));
    set(programme, "reach", random_between(random, 0.01, 0.07));
    set(programme, "lead", (double)random_index(random, 4));
    if (happens(random, 0.6)) {
        set(programme, "capacity", round(log_between(random, 30, 400)));
        set(programme, "setup_cost", round(log_between(random, 5e3, 1e6)));
        set(programme, "running_cost", round(random_between(random, 0, 2e5)));
    }
}

static void vary_care(json_t *request, const Region *region, Random *random) {
    size_t count =
        happens(random, 0.3) ? 1 + random_index(random, MOST_PROGRAMMES) : COUNT_OF(USUAL_IDS);
    if (count >= COUNT_OF(USUAL_IDS) && happens(random, 0.15)) {
        add_commitments(request, region, 1 + random_index(random, 40), random);
    }
    list_usual_programmes(request, count);
    for (size_t t = 0; t < count; t++) {
        json_t *programme = json_array_get(json_object_get(request, "programmes"), t);
        if (programme == NULL) {
            add_other_programme(request, t, random);
        } else if (happens(random, 0.15)) {
            set(programme, "cost_per_patient", round(random_between(random, 4000, 11000)));
            set(programme, "rate_ratio", random_between(random, 0.33, 0.6));
            set(programme, "lead", (double)random_index(random, 7));
        }
    }
    set(request, "paid_by_others", happens(random, 0.25) ? random_between(random, 0, 0.95) : NAN);
}

static json_t *pick_counties(const Region *region, Random *random, double *share) {
    json_t *limit = json_object();
    size_t first = random_index(random, region->county_count);
    double chance = happens(random, 0.3)   ? 0
                    : happens(random, 0.3) ? 1
                                           : random_between(random, 0.1, 0.6);
    *share = 0;
    for (size_t i = 0; i < region->county_count; i++) {
        if (happens(random, chance) || i == first) {
            append(limit, "counties", json_string(region->counties[i].fips));
            *share += share_of(region, i);
        }
    }
    return limit;
}

static void add_seeded_limit(json_t *request, const Region *region, double budget, Random *random) {
    double share = 0;
    json_t *limit = append(request, "limits", pick_counties(region, random, &share));
    const json_t *programmes = json_object_get(request, "programmes");
    if (happens(random, 0.4) || share > 0.99) {
        size_t kinds = 1 + random_index(random, ((size_t)1 << json_array_size(programmes)) - 1);
        for (size_t t = 0; kinds >> t != 0; t++) {
            if (kinds >> t & 1) {
                append(limit, "programmes",
                       json_incref(json_object_get(json_array_get(programmes, t), "id")));
            }
        }
        share *= 0.3;
    }
    if (happens(random, 0.25)) {
        size_t years = ((size_t)get(request, "periods") + 3) / 4;
        append(limit, "years", json_integer(1 + (json_int_t)random_index(random, years)));
    }
    double least = fmin(1, share * random_between(random, 0.3, 1.5));
    double most = fmin(1, share * random_between(random, 0.4, 1.3));
    double sites = fmin(share * budget / 1e6, 500) * random_between(random, 0.1, 2);
    const double values[BOUND_COUNT] = {round(least * budget), round(most * budget), least, most,
                                        ceil(sites),           floor(sites)};
    size_t bound = random_index(random, BOUND_COUNT);
    set(limit, LIMIT_BOUND_NAMES[bound], values[bound]);
}

static void vary_limits(json_t *request, const Region *region, double budget, Random *random) {
    const double shares[][2] = {{0.9, NAN}, {0.8, 1.2}, {NAN, 1}, {1, NAN}};
    if (happens(random, 0.15)) {
        set(request, "new_facilities", floor(budget * random_between(random, 0, 1e-6)));
    }
    if (happens(random, 0.15)) {
        const double *pair = shares[random_index(random, COUNT_OF(shares))];
        add_group_shares(request, region, 2 + random_index(random, 18), pair[0], pair[1]);
    }
    if (happens(random, 0.1)) {
        add_group_shares(request, region, region->county_count, NAN, random_between(random, 1, 2));
    }
    if (happens(random, 0.08)) {
        double rural = random_between(random, 1, 1.6);
        add_overlapping_floors(request, region, rural, random_between(random, 1, 1.4));
    }
    for (size_t count = happens(random, 0.5) ? 1 + random_index(random, 4) : 0; count > 0;
         count--) {
        add_seeded_limit(request, region, budget, random);
    }
}

json_t *seeded_request(const StatePlan *plan, Random *random) {
    const int horizons[] = {8, 8, 8, 8, 8, 8, 1, 4, 6, 10, 12, 16, 20, MAX_PLAN_QUARTERS};
    double budget = plan->annual_budget * log_between(random, 0.25, 6);
    budget = ceil(budget * (happens(random, 0.05) ? log_between(random, 1e-4, 1e2) : 1));
    json_t *request = usual_request(plan->region, budget);
    int periods = horizons[random_index(random, COUNT_OF(horizons))];
    set(request, "periods", periods);
    json_object_set_new(request, "carry_forward", json_boolean(happens(random, 0.25)));
    if (happens(random, 0.6)) {
        set(json_object_get(request, "rules"), "evenness",
            happens(random, 0.35) ? 0 : random_between(random, 0, 10));
    }
    if (happens(random, 0.3)) {
        set(json_object_get(request, "rules"), "svi_priority",
            happens(random, 0.5) ? 0 : random_between(random, 0, 0.9));
    }
    vary_care(request, plan->region, random);
    vary_limits(request, plan->region, budget, random);
    if (happens(random, 0.3)) {
        json_object_del(request, "annual_budget");
        for (int quarter = 0; quarter < periods; quarter += 4) {
            append(request, "annual_budget",
                   json_real(ceil(budget * random_between(random, 0.5, 1.5))));
        }
    }
    return request;
}

void amend_request(json_t *request, Random *random) {
    json_object_set_new(request, "amends", json_string("0"));
    set(request, "from_period", (double)random_index(random, (size_t)get(request, "periods")));
    set(request, "max_cut", happens(random, 0.5) ? random_between(random, 0, 0.5) : NAN);
    const json_t *budget = json_object_get(request, "annual_budget");
    budget = json_is_array(budget) ? json_array_get(budget, 0) : budget;
    set(request, "annual_budget",
        ceil(json_number_value(budget) * random_between(random, 0.7, 1.6)));
}
