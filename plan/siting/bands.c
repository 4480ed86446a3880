#include "plan/siting/bands.h"

#include <math.h>
#include <stdlib.h>

enum {
    FIRST_QUARTER_ROW = PEOPLE_OF_SVI_QUARTER,
    FIRST_COUNTY_ROW = FIRST_QUARTER_ROW + SVI_QUARTERS,
};

Band band_of(const SitingStudy *study, double miles) {
    double reach = siting_reach(study->settings.miles);
    return (Band)((miles > reach / 2) + (miles > reach) + (miles > 2 * reach));
}

static void add_people(const SitingStudy *study, double people, BeforeAndAfter miles,
                       BandRow *row) {
    Band before = band_of(study, miles.before);
    Band after = band_of(study, miles.after);
    row->population += people;
    for (Band band = 0; band < BAND_COUNT; band++) {
        bool is_beyond = band == BAND_BEYOND;
        row->in[band].before += (is_beyond ? before == band : before <= band) ? people : 0;
        row->in[band].after += (is_beyond ? after == band : after <= band) ? people : 0;
    }
}

static int compare_from_most_vulnerable(const void *left, const void *right) {
    const Tract *a = *(const Tract *const *)left;
    const Tract *b = *(const Tract *const *)right;
    return a->svi != b->svi ? (a->svi < b->svi) - (a->svi > b->svi) : (a > b) - (a < b);
}

/* As for a plan's counties: a tract's rank is the share of tracts with a higher SVI. */
static void add_quarters(const SitingStudy *study, const Journey *journeys, BandRow *quarters,
                         Arena *arena) {
    const Tract **order = ARENA_NEW(arena, const Tract *, study->tract_count);
    size_t count = 0;
    for (size_t t = 0; t < study->tract_count; t++) {
        if (!isnan(study->tracts[t].svi) && study->tracts[t].population > 0) {
            order[count++] = &study->tracts[t];
        }
    }
    qsort(order, count, sizeof(const Tract *), compare_from_most_vulnerable);
    size_t higher = 0;
    for (size_t place = 0; place < count; place++) {
        higher = order[place]->svi < order[higher]->svi ? place : higher;
        add_people(study, order[place]->population, journeys[order[place] - study->tracts].miles,
                   &quarters[SVI_QUARTERS - 1 - higher * SVI_QUARTERS / count]);
    }
}

static BandRow empty_row(size_t row) {
    if (row >= FIRST_COUNTY_ROW) {
        return (BandRow){.kind = PEOPLE_OF_COUNTY, .index = row - FIRST_COUNTY_ROW};
    }
    if (row >= FIRST_QUARTER_ROW) {
        return (BandRow){.kind = PEOPLE_OF_SVI_QUARTER, .index = row - FIRST_QUARTER_ROW};
    }
    return (BandRow){.kind = (PeopleKind)row};
}

Bands bands_of(const SitingStudy *study, const Journey *journeys, Arena *arena) {
    size_t count = FIRST_COUNTY_ROW + study->region->county_count;
    BandRow *rows = ARENA_NEW(arena, BandRow, count);
    for (size_t row = 0; row < count; row++) {
        rows[row] = empty_row(row);
    }
    for (size_t t = 0; t < study->tract_count; t++) {
        const Tract *tract = &study->tracts[t];
        BeforeAndAfter miles = journeys[t].miles;
        add_people(study, tract->population, miles, &rows[PEOPLE_OF_REGION]);
        add_people(study, tract->population, miles, &rows[FIRST_COUNTY_ROW + tract->county]);
        if (!isnan(tract->rural)) {
            add_people(study, tract->population, miles,
                       &rows[tract->rural > 0 ? PEOPLE_RURAL : PEOPLE_URBAN]);
        }
        if (!isnan(tract->without_car)) {
            add_people(study, tract->without_car, miles, &rows[PEOPLE_WITHOUT_CAR]);
        }
    }
    add_quarters(study, journeys, &rows[FIRST_QUARTER_ROW], arena);

    Bands bands = {rows, 0};
    for (size_t row = 0; row < count; row++) {
        if (rows[row].population > 0) {
            rows[bands.count++] = rows[row];
        }
    }
    return bands;
}
