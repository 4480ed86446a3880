/* Blank tables to fill in, with a region's counties or years already there. */
#include "server/regions/regions.h"

#include "region/places/places.h"
#include "server/exports/routes.h"

static const char *const *const HEADINGS[TABLE_COUNT] = {
    [TABLE_COUNTIES] =
        (const char *const[]){"state", "fips", "county", "population", "svi", "prescribing_rate",
                              "facilities", "overdose_deaths", "otps", "rural", "group", NULL},
    [TABLE_SERIES] = (const char *const[]){"state", "year", "population", "prescribed", "illicit",
                                           "oud", "in_treatment", "deaths", NULL},
    [TABLE_BUDGET] = (const char *const[]){"state", "quarterly_budget", "new_facilities", NULL},
    [TABLE_SCHEDULE] = (const char *const[]){"state", "year", "annual_budget", NULL},
    [TABLE_ADJACENCY] = (const char *const[]){"state", "fips", "neighbour_fips", NULL},
    [TABLE_TRACTS] = (const char *const[]){"tract", "population", "latitude", "longitude", "svi",
                                           "no_vehicle_percent", "rural", NULL},
    [TABLE_SITES] = (const char *const[]){"kind", "name", "city", "state", "fips", "zip",
                                          "latitude", "longitude", NULL},
};

/* Takes over `cells`. */
static void add_row(Tabular *rows, const Region *region, json_t *cells) {
    json_object_set_new(cells, "state", text_to_json(region->id));
    tabular_add_row(rows, cells);
    json_decref(cells);
}

/* A state with no counties yet gets the Census's. Connecticut gets its eight counties, which are
 * what CDC's deaths and dispensing rates use. */
static void add_known_counties(Region *region) {
    const UsState *state = us_state_by_postal(region->id);
    UsCounties known = state != NULL ? us_counties(state) : (UsCounties){0};
    for (size_t i = 0; i < known.count; i++) {
        const UsCounty *county = &known.items[i];
        if (county->status == COUNTY_CURRENT && !us_is_planning_region(county->fips)) {
            region_county(region, county->fips)->name = county->name;
        }
    }
}

static void add_rows(Tabular *rows, Region *region, Table table) {
    if (table == TABLE_COUNTIES && region->county_count == 0) {
        add_known_counties(region);
    }
    for (size_t i = 0; table == TABLE_COUNTIES && i < region->county_count; i++) {
        const RegionCounty *county = &region->counties[i];
        add_row(
            rows, region,
            json_pack("{s:s, s:o}", "fips", county->fips, "county", text_to_json(county->name)));
    }
    for (size_t i = 0; table == TABLE_SERIES && i < region->year_count; i++) {
        add_row(rows, region, json_pack("{s:i}", "year", region->years[i].year));
    }
    if (table == TABLE_BUDGET) {
        add_row(rows, region, json_object());
    }
}

bool handle_get_template(Request *request, Reply *reply, Error *error) {
    Table table = TABLE_COUNT;
    const char *id = NULL;
    if (!request_flat_table(request, &table, error) || !request_region(request, &id, error)) {
        return false;
    }
    Db *db = request->db;
    Region *region = region_new(&request->arena, id);
    if (id != NULL && !(db_begin_read(db, error) &&
                        db_end(db, region_read(db, region, PLANNING_TABLES, error), error))) {
        return false;
    }
    Tabular rows = tabular_new();
    for (const char *const *heading = HEADINGS[table]; *heading != NULL; heading++) {
        tabular_add_column(&rows, *heading);
    }
    if (id != NULL) {
        add_rows(&rows, region, table);
    }
    reply_csv(reply, &rows, arena_format(&request->arena, "%s.csv", TABLE_NAMES[table]));
    tabular_free(&rows);
    return true;
}
