/* A region's tracts with their gaps filled, and what each weighs. */
#include "plan/siting/steps.h"

#include "plan/need.h"
#include "solver/names.h"

#include <math.h>

static const Source FROM_TRACTS = {.file = "", .kind = "tracts", .derived = true};

/* People in the tracts that give their share without a car, and those of them without one. */
typedef struct {
    double people;
    double without_car;
} CarCount;

static bool check_complete(const Region *region, Error *error) {
    NameList lacking = {0};
    double people = 0;
    for (const RegionTract *row = region->tracts; row < region->tracts + region->tract_count;
         row++) {
        people += value_number(row->of[TRACT_POPULATION]);
        if (!value_is_known(row->of[TRACT_POPULATION]) ||
            !value_is_known(row->of[TRACT_LATITUDE]) || !value_is_known(row->of[TRACT_LONGITUDE])) {
            name_list_add(&lacking, "tract", row->code);
        }
    }
    if (lacking.count > 0) {
        error_describe(error, ERROR_INVALID, "region_incomplete",
                       "A population, latitude or longitude is missing for %s.",
                       name_list_text(&lacking).text);
    } else if (people == 0) {
        error_describe(error, ERROR_INVALID, "region_incomplete",
                       "%s has no census tracts%s: upload the Census Bureau's centres of "
                       "population by tract, or a table of your own.",
                       region->id, region->tract_count > 0 ? " with any people" : "");
    }
    return !error_is_set(error) || FAIL_AT_FIELD(error, "/region", "%s", error->detail);
}

static double own_or_countys(Value own, Value countys) {
    return value_number(value_is_known(own) ? own : countys);
}

static Tract read_tract(const Region *region, const RegionTract *row) {
    const RegionCounty *county = region_county_of_tract(region, row);
    double population = row->of[TRACT_POPULATION].number;
    return (Tract){
        .code = row->code,
        .county = (size_t)(county - region->counties),
        .location = {row->of[TRACT_LATITUDE].number, row->of[TRACT_LONGITUDE].number},
        .population = population,
        .svi = own_or_countys(row->of[TRACT_SVI], county->of[COUNTY_SVI]),
        .without_car = population * value_number(row->of[TRACT_NO_VEHICLE_PERCENT]) / 100,
        .rural = own_or_countys(row->of[TRACT_RURAL], county->of[COUNTY_RURAL]),
    };
}

static void count_gaps(const RegionTract *row, TractGaps *gaps) {
    if (row->of[TRACT_POPULATION].number > 0) {
        gaps->inhabited++;
        gaps->svi += !value_is_known(row->of[TRACT_SVI]);
        gaps->rural += !value_is_known(row->of[TRACT_RURAL]);
        gaps->no_vehicle += !value_is_known(row->of[TRACT_NO_VEHICLE_PERCENT]);
    }
}

/* A county's share is that of its other tracts, and failing them the region's. */
static void fill_in_cars(SitingStudy *study) {
    CarCount *counties = ARENA_NEW(&study->arena, CarCount, study->region->county_count);
    CarCount all = {0};
    Tract *end = study->tracts + study->tract_count;
    for (const Tract *tract = study->tracts; tract < end; tract++) {
        if (!isnan(tract->without_car)) {
            counties[tract->county].people += tract->population;
            counties[tract->county].without_car += tract->without_car;
            all.people += tract->population;
            all.without_car += tract->without_car;
        }
    }
    for (Tract *tract = study->tracts; tract < end && all.people > 0; tract++) {
        CarCount like = counties[tract->county].people > 0 ? counties[tract->county] : all;
        if (isnan(tract->without_car)) {
            tract->without_car = tract->population * like.without_car / like.people;
        }
    }
}

bool study_read_tracts(SitingStudy *study, Error *error) {
    Region *region = study->region;
    if (!check_complete(region, error)) {
        return false;
    }
    for (size_t t = 0; t < region->tract_count; t++) {
        if (region_county_of_tract(region, &region->tracts[t]) == NULL) {
            region_county(region,
                          arena_text(&study->arena, region->tracts[t].code, COUNTY_CODE_LENGTH));
        }
    }
    region_sort(region);
    study->tract_count = region->tract_count;
    study->tracts = ARENA_NEW(&study->arena, Tract, study->tract_count);
    for (size_t t = 0; t < study->tract_count; t++) {
        study->tracts[t] = read_tract(region, &region->tracts[t]);
        count_gaps(&region->tracts[t], &study->gaps);
    }
    fill_in_cars(study);
    return true;
}

/* The people of each county's tracts, which also stand in for a county's missing population. */
static double *count_people(SitingStudy *study) {
    Region *region = study->region;
    double *people = ARENA_NEW(&study->arena, double, region->county_count);
    for (size_t t = 0; t < study->tract_count; t++) {
        people[study->tracts[t].county] += study->tracts[t].population;
    }
    NameList bare = {0};
    for (size_t i = 0; i < region->county_count; i++) {
        Value *population = &region->counties[i].of[COUNTY_POPULATION];
        if (!(value_number(*population) > 0)) {
            *population = (Value){people[i], &FROM_TRACTS};
        } else if (people[i] == 0) {
            name_list_add(&bare, study_county_name(study, i), region->counties[i].fips);
        }
    }
    if (bare.count > 0) {
        notes_add(&study->warnings, "counties_without_tracts", NULL,
                  "There are no tracts for %s, so their people are in none of these figures.",
                  name_list_text(&bare).text);
    }
    return people;
}

bool study_weigh_tracts(SitingStudy *study, Error *error) {
    const double *people = count_people(study);
    const double *need = shares_of_region(study->region, &study->arena).need;
    Home *homes = ARENA_NEW(&study->arena, Home, study->tract_count);
    double total = 0;
    for (size_t t = 0; t < study->tract_count; t++) {
        Tract *tract = &study->tracts[t];
        tract->share_of_county =
            tract->population > 0 ? tract->population / people[tract->county] : 0;
        const double weights[] = {[WEIGHT_NEED] = need[tract->county] * tract->share_of_county,
                                  [WEIGHT_POPULATION] = tract->population,
                                  [WEIGHT_NO_VEHICLE] = tract->without_car};
        homes[t] = (Home){tract->location, weights[study->settings.weight]};
        total += homes[t].weight;
    }
    study->problem.homes = homes;
    study->problem.home_count = study->tract_count;
    return total > 0 ||
           FAIL_AT_FIELD(error, "/weight", "No tract of %s has %s. Count people another way.",
                         study->region->id,
                         study->settings.weight == WEIGHT_NEED
                             ? "any of its need"
                             : "a share of households without a vehicle above 0");
}
