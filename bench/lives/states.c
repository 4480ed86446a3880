#include "bench/lives/bench.h"

#include "ingest/grid/file.h"
#include "ingest/grid/heading.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    START_YEAR = 2024,
    FIRST_MADE_UP_CODE = 60000,
};

static Value typed(double number) {
    static const Source TYPED = {.file = "", .kind = "test", .standing = STANDING_OWN};
    return (Value){number, isnan(number) ? NULL : &TYPED};
}

static GridFile read_shared(const char *name, Arena *arena) {
    const char *folder = getenv("HAVEN_SHARED_DATA");
    FILE *file = fopen(arena_format(arena, "%s/%s", folder ? folder : "../shared/data", name), "r");
    require(file != NULL, "Set HAVEN_SHARED_DATA to the folder of nation/ and expected/.");
    char *text = NULL;
    size_t room = 0;
    ssize_t size = getdelim(&text, &room, '\0', file);
    GridFile grid = {0};
    require(size > 0, name);
    require(grid_file_read(arena_text(arena, text, (size_t)size), (size_t)size, &grid, &(Error){0}),
            name);
    free(text);
    fclose(file);
    return grid;
}

static double number_under(const Sheet *sheet, size_t row, const char *heading) {
    return cell_number(sheet_cell(sheet, row, heading_column(sheet, 0, heading))).value;
}

/* Three like years, which give a plan this start. */
static void add_series(Region *region, double oud, double in_treatment, double mu) {
    double people = 0;
    for (size_t i = 0; i < region->county_count; i++) {
        people += region->counties[i].of[COUNTY_POPULATION].number;
    }
    for (int before = 2; before >= 0; before--) {
        RegionYear *year = region_year(region, START_YEAR - before);
        year->of[SERIES_POPULATION] = typed(people);
        year->of[SERIES_OUD] = typed(oud);
        year->of[SERIES_IN_TREATMENT] = typed(in_treatment);
        year->of[SERIES_DEATHS] = typed(mu * oud);
        year->of[SERIES_CUMULATIVE_DEATHS] = typed(mu * oud * (3 - before));
    }
}

static Region *read_state(const Sheet *counties, const char *id, Arena *arena) {
    Region *region = region_new(arena, arena_format(arena, "%s", id));
    for (size_t row = 1; row < counties->row_count; row++) {
        if (strcmp(sheet_text(counties, row, 0), id) != 0) {
            continue;
        }
        RegionCounty *county =
            region_county(region, arena_format(arena, "%s", sheet_text(counties, row, 1)));
        for (size_t f = 0; f < COUNTY_FIELD_COUNT; f++) {
            county->of[f] = typed(number_under(counties, row, COUNTY_FIELDS[f].name));
        }
    }
    return region;
}

void load_states(LivesBench *bench) {
    GridFile counties = read_shared("nation/counties.csv", &bench->arena);
    GridFile expected = read_shared("expected/contracts.csv", &bench->arena);
    const Sheet *sheet = expected.sheets;
    bench->plans = ARENA_NEW(&bench->arena, StatePlan, sheet->row_count);
    for (size_t row = 1; row < sheet->row_count; row++) {
        Region *region = read_state(counties.sheets, sheet_text(sheet, row, 0), &bench->arena);
        add_series(region, number_under(sheet, row, "oud"),
                   number_under(sheet, row, "in_treatment"), number_under(sheet, row, "mu"));
        bench->plans[bench->plan_count++] = (StatePlan){
            region, number_under(sheet, row, "annual_budget"),
            number_under(sheet, row, "lower_bound"), number_under(sheet, row, "objective")};
    }
    grid_file_free(&counties);
    grid_file_free(&expected);
}

const Region *state_named(const LivesBench *bench, const char *id) {
    size_t n = 0;
    while (strcmp(bench->plans[n].region->id, id) != 0) {
        n++;
    }
    return bench->plans[n].region;
}

const Region *nations(const LivesBench *bench, size_t copies, Arena *arena) {
    Region *nation = region_new(arena, "nation");
    Random random = {1};
    double sums[SERIES_FIELD_COUNT] = {0};
    for (size_t n = 0; n < copies * bench->plan_count; n += 2) {
        const Region *state = bench->plans[n % bench->plan_count].region;
        for (size_t i = 0; i < state->county_count; i++) {
            RegionCounty *county = region_county(
                nation, arena_format(arena, "%zu", FIRST_MADE_UP_CODE + nation->county_count));
            memcpy(county->of, state->counties[i].of, sizeof county->of);
            if (n >= bench->plan_count) {
                county->of[COUNTY_POPULATION].number *= random_between(&random, 0.8, 1.2);
                county->of[COUNTY_OVERDOSE_DEATHS].number *= random_between(&random, 0.8, 1.2);
            }
        }
        for (size_t f = 0; f < SERIES_FIELD_COUNT; f++) {
            sums[f] += state->years->of[f].number;
        }
    }
    add_series(nation, sums[SERIES_OUD], sums[SERIES_IN_TREATMENT],
               sums[SERIES_DEATHS] / sums[SERIES_OUD]);
    return nation;
}
