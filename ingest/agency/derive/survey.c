#include "ingest/agency/derive/derive.h"

enum {
    REDESIGN_YEAR = 2021 /* NSDUH took up interviews by web, and the criteria of DSM-5 */
};

static const SeriesField SURVEYED[] = {SERIES_OUD, SERIES_ILLICIT};

static void convert_share(Region *region, RegionYear *year, SeriesField field) {
    const Evidence *share =
        region_find_evidence(region, TOPIC_SURVEY_SHARE, SERIES_FIELDS[field].name, year->year);
    Value people = year->of[SERIES_POPULATION];
    if (share == NULL || !value_is_known(people)) {
        return;
    }
    Source source = *share->value.source;
    source.standing = STANDING_INCIDENTAL;
    const char *note = arena_format(
        region->arena, "NSDUH's percentage, times the people of the ages surveyed.%s%s",
        source.note != NULL ? " " : "", source.note != NULL ? source.note : "");
    Value count = {round(share->value.number * people.number),
                   derived_source(region->arena, source, note)};
    offer_again(&year->of[field], count, false);
}

/* Whether the field has figures on both sides of the redesign, and some are known to be NSDUH's. */
static bool spans_redesign(const Region *region, SeriesField field) {
    bool before = false;
    bool since = false;
    bool surveyed = false;
    for (size_t i = 0; i < region->year_count; i++) {
        const RegionYear *year = &region->years[i];
        before |= value_is_known(year->of[field]) && year->year < REDESIGN_YEAR;
        since |= value_is_known(year->of[field]) && year->year >= REDESIGN_YEAR;
        surveyed |= value_is_from(year->of[field], NSDUH_LAYOUT.kind);
    }
    return before && since && surveyed;
}

/* A workbook has the narrower measure beside the full one, which then takes its place. */
static void warn_of_stand_in(const Batch *batch, Notes *warnings) {
    static const char CODE[] = "narrower_measure";
    for (const Record *record = batch->records; record < batch->records + batch->count; record++) {
        const Source *source = record->value.source;
        if (source == NULL || source->note == NULL || source->derived ||
            strcmp(source->kind, NSDUH_LAYOUT.kind) != 0 || notes_have(warnings, CODE)) {
            continue;
        }
        const RegionYear *year = region_find_year(batch->region, record->year);
        const Source *held = year != NULL ? year->of[SERIES_OUD].source : NULL;
        if (held == NULL || (held->note != NULL && strstr(held->note, source->note) != NULL)) {
            notes_add(warnings, CODE, NULL,
                      "%s It stands in for that in years that have no better figure.",
                      source->note);
        }
    }
}

void derive_survey_counts(Batch *batch, Notes *warnings) {
    static const char CODE[] = "survey_break";
    Region *region = batch->region;
    for (size_t i = 0; i < COUNT_OF(SURVEYED); i++) {
        SeriesField field = SURVEYED[i];
        for (size_t j = 0; j < region->year_count; j++) {
            convert_share(region, &region->years[j], field);
        }
        if (spans_redesign(region, field) && !spans_redesign(batch->before, field) &&
            !notes_have(warnings, CODE)) {
            notes_add(warnings, CODE, NULL,
                      "There are figures of %s from before %d and from then on, which SAMHSA says "
                      "cannot be compared: the survey changed. Fit the years of one side only.",
                      field == SERIES_OUD ? "opioid use disorder" : "heroin use", REDESIGN_YEAR);
        }
    }
    warn_of_stand_in(batch, warnings);
}
