#include "ingest/merge/steps.h"

#include "ingest/agency/derive/derive.h"
#include "region/sources.h"

/* Where a record's value goes, which is added to the region if need be; or NULL. */
static Value *place_record(Region *region, const Record *record) {
    switch (record->kind) {
    case RECORD_COUNTY: {
        RegionCounty *county = region_county(region, record->fips);
        county->name = record->name != NULL ? record->name : county->name;
        county->group = record->text != NULL ? record->text : county->group;
        return &county->of[record->field];
    }
    case RECORD_SERIES:
        return &region_year(region, record->year)->of[record->field];
    case RECORD_BUDGET:
        return record->year != 0 ? &region_year_budget(region, record->year)->dollars
                                 : &region->budget[record->field];
    case RECORD_TRACT:
        return &region_tract(region, record->fips)->of[record->field];
    case RECORD_BORDER:
        region_add_border(region, (Border){record->fips, record->text});
        region_add_border(region, (Border){record->text, record->fips});
        return NULL;
    case RECORD_SHAPE:
        region_add_shape(region, (Shape){record->fips, record->text});
        return NULL;
    case RECORD_EVIDENCE:
        return &region_evidence(region, record->text, record->fips, record->year)->value;
    case RECORD_SITE:
        return NULL;
    }
    return NULL;
}

/* What the region had in the record's place, before the merge. */
static Value value_before(const Region *before, const Record *record) {
    Table table =
        record->kind == RECORD_BUDGET && record->year != 0 ? TABLE_SCHEDULE : (Table)record->kind;
    if (record->kind == RECORD_EVIDENCE || !value_is_known(record->value)) {
        return (Value){0};
    }
    /* A row starts with its key, so the key alone will find it. */
    const void *row = TABLE_LAYOUTS[table].is_by_year ? table_find(before, table, &record->year)
                                                      : table_find(before, table, &record->fips);
    return row != NULL ? row_values(table, row)[record->field] : (Value){0};
}

static bool is_series_value(const Record *record, SeriesField field) {
    return record->kind == RECORD_SERIES && record->field == (int)field &&
           value_is_known(record->value);
}

/* Whether the file's cumulative counts only repeat the region's own, so that those which are sums
 * can go on following the yearly deaths. A table that replaces them must bring those too. */
static bool repeats_the_sums(const Batch *batch, bool replaces) {
    bool has_deaths = !replaces;
    for (const Record *record = batch->records; record < batch->records + batch->count; record++) {
        has_deaths = has_deaths || is_series_value(record, SERIES_DEATHS);
        if (is_series_value(record, SERIES_CUMULATIVE_DEATHS) &&
            record->value.number != value_number(value_before(batch->before, record))) {
            return false;
        }
    }
    return has_deaths;
}

/* Whether the table has some agency's figure as the region does, and so was read from Haven. */
static bool repeats_an_agency(const Batch *batch) {
    for (size_t i = 0; i < batch->count; i++) {
        Value before = value_before(batch->before, &batch->records[i]);
        if (value_is_published(before) && !before.source->derived &&
            before.number == value_number(batch->records[i].value)) {
            return true;
        }
    }
    return false;
}

typedef struct {
    bool replaces;
    bool was_read;
    bool repeats_the_sums;
    size_t outranked;
    size_t typed_kept;
    const Source *winner;
} Merging;

/* A table that was downloaded and sent back must not make the user the source of all its values. */
static bool is_repeat(const Merging *merging, const Record *record, Value before) {
    const Source *source = record->value.source;
    if (source->standing != STANDING_OWN || !value_is_known(before) ||
        record->value.number != before.number || stands_in_for_own_count(before)) {
        return false;
    }
    if (is_series_value(record, SERIES_CUMULATIVE_DEATHS) && before.source->derived) {
        return merging->repeats_the_sums;
    }
    return merging->replaces || source->year == 0 || source->year == before.source->year ||
           before.source->standing == STANDING_TYPED;
}

/* A program that reads a table, changes an agency's figure or fills an empty cell, and puts it
 * back, has typed that value. */
static bool is_correction(const Merging *merging, const Record *record, Value before) {
    const Source *source = record->value.source;
    bool is_edit = value_is_known(before) ? before.source->standing != STANDING_OWN &&
                                                record->value.number != before.number
                                          : merging->was_read;
    return merging->replaces && source->file[0] == '\0' && is_edit &&
           (source->year == 0 || record->kind == RECORD_SERIES);
}

static Value value_to_offer(const Merging *merging, const Record *record, Value before,
                            Arena *arena) {
    if (is_repeat(merging, record, before)) {
        return before;
    }
    if (is_correction(merging, record, before)) {
        return (Value){record->value.number, typed_source(arena, record->value.source->year)};
    }
    return record->value;
}

/* The user is told when the point of a file had no effect. */
static void count_outranked(Merging *merging, const Record *record, Value held, Value before) {
    if (!value_is_known(held) || held.source != before.source ||
        record->value.source->standing == STANDING_INCIDENTAL ||
        record->value.number == held.number) {
        return;
    }
    if (held.source->standing == STANDING_TYPED) {
        merging->typed_kept++;
    } else {
        merging->outranked++;
        merging->winner = held.source;
    }
}

static void apply_records(Batch *batch, bool replaces, Notes *warnings) {
    Merging merging = {
        .replaces = replaces,
        .was_read = replaces && repeats_an_agency(batch),
        .repeats_the_sums = batch->count > 0 && repeats_the_sums(batch, replaces),
    };
    for (size_t i = 0; i < batch->count; i++) {
        const Record *record = &batch->records[i];
        Value *held = place_record(batch->region, record);
        if (held == NULL || !value_is_known(record->value)) {
            continue;
        }
        Value before = value_before(batch->before, record);
        if (!value_offer(held, value_to_offer(&merging, record, before, batch->region->arena))) {
            count_outranked(&merging, record, *held, before);
        }
    }
    if (merging.typed_kept > 0) {
        notes_add(warnings, "values_kept", NULL,
                  "%s keeps %s of your own, typed in where this file has another. Empty a cell to "
                  "let a file fill it.",
                  batch->region->id, merging.typed_kept == 1 ? "a value" : "values");
    }
    const Source *winner = merging.winner;
    if (winner != NULL) {
        const char *publisher = source_publisher(winner);
        notes_add(warnings, "values_kept", NULL,
                  "%s keeps values that are newer than this file's, or from a better source: %s, "
                  "such as those%s%.0d from %s. To overrule them, type them in, or upload a "
                  "table of your own with no year.",
                  batch->region->id, figure_count((double)merging.outranked).text,
                  winner->year != 0 ? " of " : "", winner->year,
                  winner->file[0] != '\0' ? winner->file
                  : publisher != NULL     ? publisher
                                          : "a table of your own");
    }
}

static void name_counties(Region *region) {
    for (size_t i = 0; i < region->county_count; i++) {
        RegionCounty *county = &region->counties[i];
        const UsCounty *listed = county->name == NULL ? us_county_by_fips(county->fips) : NULL;
        county->name = listed != NULL ? listed->name : county->name;
    }
}

/* A count of deaths above a county's bound cannot stand beside it: the one that prevails stays. */
static void settle_bounds(const Batch *batch) {
    for (size_t i = 0; i < batch->region->county_count; i++) {
        RegionCounty *county = &batch->region->counties[i];
        Value *deaths = &county->of[COUNTY_OVERDOSE_DEATHS];
        Value *bound = &county->of[COUNTY_OVERDOSE_DEATHS_AT_MOST];
        if (!(value_number(*deaths) > value_number(*bound))) {
            continue;
        }
        const RegionCounty *before = region_find_county(batch->before, county->fips);
        bool count_is_new =
            before == NULL || before->of[COUNTY_OVERDOSE_DEATHS].source != deaths->source;
        bool count_wins = count_is_new ? source_prevails(deaths->source, bound->source)
                                       : !source_prevails(bound->source, deaths->source);
        *(count_wins ? bound : deaths) = (Value){0};
    }
}

/* A value with no year remembers that of the one before it, so that no older file can beat it. */
static void note_replaced_years(const Batch *batch, Table table) {
    Region *region = batch->region;
    for (size_t i = 0; i < table_rows(region, table).count; i++) {
        void *row = table_row(region, table, i);
        const void *before = table_find(batch->before, table, row);
        for (size_t field = 0; before != NULL && field < TABLE_LAYOUTS[table].field_count;
             field++) {
            const Source **now = &row_values(table, row)[field].source;
            const Source *then = row_values(table, before)[field].source;
            int year = then == NULL ? 0 : then->year != 0 ? then->year : then->replaces_year;
            if (*now != NULL && (*now)->year == 0 && !(*now)->derived &&
                year > (*now)->replaces_year) {
                Source *copy = arena_copy(region->arena, *now, 1, sizeof *copy);
                copy->replaces_year = year;
                *now = copy;
            }
        }
    }
}

static bool check_size(const Region *region, Table table, size_t most, Error *error) {
    return table_size(region, table) <= most ||
           FAIL(error, ERROR_TOO_LARGE, "region_too_large",
                "%s would have more than %s %s, which is the limit.", region->id,
                figure_count((double)most).text, TABLE_NAMES[table]);
}

bool settle_region(Batch *batch, Notes *warnings, Error *error) {
    Region *region = batch->region;
    if (!check_size(region, TABLE_COUNTIES, REGION_MAX_COUNTIES, error) ||
        !check_size(region, TABLE_TRACTS, REGION_MAX_TRACTS, error) ||
        !check_size(region, TABLE_SITES, REGION_MAX_SITES, error)) {
        return false;
    }
    region_sort(region);
    drop_stand_ins(region);
    agency_derive(batch, warnings);
    add_stand_ins(region);
    name_counties(region);
    unify_groups(batch);
    settle_bounds(batch);
    settle_deaths(batch, warnings);
    for (Table table = 0; table < TABLE_COUNT; table++) {
        note_replaced_years(batch, table);
    }
    flag_implausible(batch, warnings);
    return true;
}

/* A site that comes back unchanged keeps its source. */
static void keep_sources_of_sites(Batch *batch) {
    for (size_t i = 0; i < batch->region->site_count; i++) {
        RegionSite *site = &batch->region->sites[i];
        const RegionSite *before = table_find(batch->before, TABLE_SITES, site);
        for (SiteField field = 0; before != NULL && field < SITE_FIELD_COUNT; field++) {
            if (value_number(site->of[field]) == value_number(before->of[field])) {
                site->of[field] = before->of[field];
            }
        }
    }
}

bool merge_batch(Batch *batch, Table replaced, Notes *warnings, Error *error) {
    Region *region = batch->region;
    batch->before = region_copy(region);
    region_clear(region, replaced);
    keep_one_geography(batch, warnings);
    apply_records(batch, replaced != TABLE_COUNT, warnings);
    unify_sites(batch);
    merge_sites(batch, warnings);
    if (replaced == TABLE_SITES) {
        keep_sources_of_sites(batch);
    }
    if (replaced != TABLE_COUNT) {
        forget_evidence(region, replaced, NULL);
    }
    return settle_region(batch, warnings, error);
}
