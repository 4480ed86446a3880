#include "region/sources.h"

#include "base/memory.h"

#include <string.h>

static const struct {
    const char *kind;
    const char *publisher;
} PUBLISHERS[] = {
    {"svi", "CDC/ATSDR Social Vulnerability Index"},
    {"dispensing_rates", "CDC dispensing rates"},
    {"wonder", "CDC WONDER"},
    {"provisional_deaths", "CDC provisional overdose deaths"},
    {"sudors", "CDC SUDORS"},
    {"population_estimates", "Census Bureau population estimates"},
    {"acs", "Census Bureau American Community Survey"},
    {"county_centres", "Census Bureau county centres"},
    {"tract_centres", "Census Bureau tract centres"},
    {"facility_list", "SAMHSA facility list"},
    {"sites", "SAMHSA facility list"},
    {"nsduh", "SAMHSA’s national survey (NSDUH)"},
    {"health_rankings", "County Health Rankings"},
};

const char *source_publisher(const Source *source) {
    /* A count of a county's sites is incidental, whoever listed them. */
    bool is_counted = source->standing == STANDING_INCIDENTAL && strcmp(source->kind, "sites") == 0;
    for (size_t i = 0; i < COUNT_OF(PUBLISHERS); i++) {
        if (source->standing < STANDING_OWN && !is_counted &&
            strcmp(source->kind, PUBLISHERS[i].kind) == 0) {
            return PUBLISHERS[i].publisher;
        }
    }
    return NULL;
}

static const Source *source_of_deaths(const Region *region, int year) {
    const RegionYear *found = region_find_year(region, year);
    return found != NULL ? found->of[SERIES_DEATHS].source : NULL;
}

static bool says(const Source *source, const char *words) {
    return source != NULL && source->note != NULL && strstr(source->note, words) != NULL;
}

bool region_deaths_are_whole(const Region *region, int year) {
    const Source *source = source_of_deaths(region, year);
    return !says(source, NOTE_SOME_OPIOIDS) && !says(source, NOTE_INCOMPLETE);
}

static const char *deaths_counted(const Source *source) {
    if (says(source, NOTE_SOME_OPIOIDS)) {
        return says(source, "(T40.4 X") || says(source, "(T40.4)")
                   ? "overdose deaths from synthetic opioids alone"
                   : "overdose deaths from some opioids alone";
    }
    if (says(source, NOTE_ALL_DRUGS)) {
        return "overdose deaths from all drugs";
    }
    return says(source, "from " NOTE_OPIOIDS) || says(source, "SUDORS") ? "opioid overdose deaths"
                                                                        : "overdose deaths";
}

const char *region_deaths_name(const Region *region, int year) {
    const Source *source = source_of_deaths(region, year);
    const char *publisher = source != NULL ? source_publisher(source) : NULL;
    if (publisher == NULL) {
        bool is_typed = source != NULL && source->standing == STANDING_TYPED;
        return is_typed ? "overdose deaths, typed in" : "overdose deaths, own data";
    }
    const char *state = "";
    if (strcmp(source->kind, "provisional_deaths") == 0) {
        publisher = "CDC";
    }
    if (says(source, NOTE_PROVISIONAL)) {
        state = says(source, NOTE_INCOMPLETE) ? ", provisional and incomplete" : ", provisional";
    } else if (strcmp(source->kind, "wonder") == 0 && !says(source, NOTE_CAUSES_UNKNOWN)) {
        state = ", final";
    }
    return arena_format(region->arena, "%s, %s%s", deaths_counted(source), publisher, state);
}
