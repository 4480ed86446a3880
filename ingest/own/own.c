#include "ingest/own/own.h"

const Layout *const OWN_LAYOUTS[] = {
    &SITES_LAYOUT,  &TRACTS_LAYOUT,   &ADJACENCY_LAYOUT,     &SERIES_LAYOUT,
    &BUDGET_LAYOUT, &COUNTIES_LAYOUT, &BARE_COUNTIES_LAYOUT, NULL};

const Layout *const ASKED_LAYOUTS[] = {&ASKED_TRACTS_LAYOUT, &ASKED_SITES_LAYOUT, &SCHEDULE_LAYOUT,
                                       NULL};

const char *const OWN_TABLE_NEEDS[TABLE_COUNT] = {
    [TABLE_COUNTIES] =
        "A table of counties needs a column fips or county, and takes population, "
        "svi, prescribing_rate, facilities, otps, overdose_deaths, oud, rural, group, latitude and "
        "longitude.",
    [TABLE_SERIES] = "A series has a row for each year of a whole region, with the columns year "
                     "and any of population, prescribed, illicit, oud, in_treatment, and deaths or "
                     "cumulative_deaths.",
    [TABLE_BUDGET] = "A budget has the columns quarterly_budget or annual_budget, new_facilities "
                     "and d_max.",
    [TABLE_SCHEDULE] = "A schedule has the columns year and annual_budget.",
    [TABLE_ADJACENCY] = "A table of neighbours has the columns fips and neighbour_fips.",
    [TABLE_SHAPES] = "Shapes are a GeoJSON FeatureCollection with a fips on each feature.",
    [TABLE_TRACTS] = "A table of tracts has the columns tract, population, latitude and longitude.",
    [TABLE_SITES] = "A table of sites has a row for each clinic, with the columns kind, and "
                    "latitude and longitude or else zip.",
};
