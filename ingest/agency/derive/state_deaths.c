/* Joins files that count different causes into one run of yearly deaths.
 *
 * The best definition holds every year that it has. Another adds only the years still missing, and
 * only if the two roughly agree where they overlap. */
#include "ingest/agency/derive/derive.h"

#include "ingest/agency/deaths.h"

static const double SUPPRESSED_DEATHS = 5;       /* the middle of 1 to 9 */
static const double LARGEST_DISAGREEMENT = 0.25; /* a share of the deaths in the shared years */

/* The evidence of one set of causes, which is one run of the sorted list. */
typedef struct {
    Causes causes;
    const Evidence *years;
    size_t count;
} Definition;

/* How a definition compares with the deaths already taken. */
typedef struct {
    double held; /* over the years that both count */
    double offered;
    const Evidence *example; /* the first such year, or NULL */
    size_t new_years;
} Overlap;

static int compare_definitions(const void *left, const void *right) {
    const Definition *first = left;
    const Definition *second = right;
    if (causes_scope(first->causes) == causes_scope(second->causes) &&
        first->count != second->count) {
        return first->count > second->count ? -1 : 1;
    }
    return causes_are_better(second->causes, first->causes) -
           causes_are_better(first->causes, second->causes);
}

/* Best first. */
static Definition *find_definitions(const Region *region, size_t *found) {
    Definition *definitions = NULL;
    size_t count = 0;
    size_t capacity = 0;
    for (size_t i = 0; i < region->evidence_count; i++) {
        const Evidence *evidence = &region->evidence[i];
        if (!evidence_is(evidence, TOPIC_STATE_DEATHS)) {
            continue;
        }
        if (count == 0 || strcmp(definitions[count - 1].years->key, evidence->key) != 0) {
            APPEND(region->arena, definitions, count, capacity) =
                (Definition){causes_in(evidence->key), evidence, 0};
        }
        definitions[count - 1].count++;
    }
    if (count > 1) {
        qsort(definitions, count, sizeof(Definition), compare_definitions);
    }
    *found = count;
    return definitions;
}

/* The evidence for `year` of the first of `taken` that has any, or NULL. */
static const Evidence *taken_in(const Region *region, const Definition *taken, size_t count,
                                int year) {
    for (size_t i = 0; i < count; i++) {
        const Evidence *evidence =
            region_find_evidence(region, TOPIC_STATE_DEATHS, taken[i].years->key, year);
        if (evidence != NULL) {
            return evidence;
        }
    }
    return NULL;
}

static Overlap overlap_with(const Region *region, const Definition *taken, size_t count,
                            const Definition *other) {
    Overlap overlap = {0};
    for (size_t i = 0; i < other->count; i++) {
        const Evidence *offered = &other->years[i];
        const Evidence *held = taken_in(region, taken, count, offered->year);
        if (held == NULL) {
            overlap.new_years++;
        } else if (!isnan(held->value.number + offered->value.number)) {
            overlap.held += held->value.number;
            overlap.offered += offered->value.number;
            overlap.example = overlap.example != NULL ? overlap.example : offered;
        }
    }
    return overlap;
}

static bool roughly_agrees(Overlap overlap) {
    return fabs(overlap.offered - overlap.held) <= LARGEST_DISAGREEMENT * overlap.held;
}

static void warn_of_meeting(const Region *region, const Definition *taken, size_t count,
                            const Definition *other, Overlap overlap, Notes *warnings) {
    const char *comparison = "They share no year to compare.";
    if (overlap.example != NULL) {
        int year = overlap.example->year;
        comparison =
            arena_format(region->arena, "For %d they give %s and %s.", year,
                         figure_count(taken_in(region, taken, count, year)->value.number).text,
                         figure_count(overlap.example->value.number).text);
    }
    const char *outcome = "The second adds the years that the first lacks, so the series has a "
                          "break where they meet.";
    if (overlap.new_years == 0) {
        outcome = "The first has every year, and is the one used.";
    } else if (!roughly_agrees(overlap)) {
        outcome = "They differ too much to be joined, so the second is not used.";
    }
    notes_add(warnings, "causes_differ", NULL,
              "%s has deaths from %s, and from %s. %s %s Query every year with the same causes.",
              region->id, causes_describe(taken[0].causes).text,
              causes_describe(other->causes).text, comparison, outcome);
}

static void take_years(Region *region, const Definition *taken, size_t count,
                       const Definition *definition) {
    for (size_t i = 0; i < definition->count; i++) {
        const Evidence *evidence = &definition->years[i];
        Value deaths = evidence->value;
        if (taken_in(region, taken, count, evidence->year) != NULL) {
            continue;
        }
        if (isnan(deaths.number)) {
            deaths.number = SUPPRESSED_DEATHS;
            deaths.source = derived_source(region->arena, *deaths.source,
                                           "Suppressed, so between 1 and 9: taken as 5.");
        }
        value_offer(&region_year(region, evidence->year)->of[SERIES_DEATHS], deaths);
    }
}

static void warn_of_suppressed(const Region *region, Notes *warnings) {
    const char *years = NULL;
    for (size_t i = 0; i < region->year_count; i++) {
        Value deaths = region->years[i].of[SERIES_DEATHS];
        if (value_is_published(deaths) && deaths.source->derived) {
            years = arena_format(region->arena, "%s%s%d", years != NULL ? years : "",
                                 years != NULL ? ", " : "", region->years[i].year);
        }
    }
    if (years != NULL) {
        notes_add(warnings, "suppressed_deaths", NULL,
                  "%s: the deaths of %s are suppressed, so between 1 and 9, and were taken as 5.",
                  region->id, years);
    }
}

/* Tells of what is stored, and of a later year that is not, whatever else the file holds. */
static void warn_of_measure(const Region *region, const Definition *taken, size_t count,
                            Notes *warnings) {
    const Evidence *latest = latest_evidence(region, TOPIC_STATE_DEATHS);
    if (count > 0 && taken_in(region, taken, count, latest->year) == NULL) {
        notes_add(warnings, "year_left_out", NULL,
                  "%s has no count of deaths from %s for %d, so that year is left out. Its count "
                  "is of %s, which differs too much to stand in.",
                  region->id, causes_name(taken[0].causes), latest->year,
                  causes_name(causes_in(latest->key)));
    }
    for (size_t i = 0; i < count; i++) {
        Tally years = {0};
        for (const Evidence *at = taken[i].years; at < taken[i].years + taken[i].count; at++) {
            const RegionYear *year = region_find_year(region, at->year);
            if (year != NULL && year->of[SERIES_DEATHS].source == at->value.source) {
                tally_add(&years, "%d", at->year);
            }
        }
        CausesScope scope = causes_scope(taken[i].causes);
        if (years.count > 0 && (scope == SCOPE_SOME_OPIOIDS || scope == SCOPE_ALL_DRUGS)) {
            notes_add(warnings, "not_all_opioids", NULL,
                      "For %s, the count of %s is of %s, so it %s opioid deaths.", region->id,
                      tally_text(&years, region->arena), causes_describe(taken[i].causes).text,
                      scope == SCOPE_ALL_DRUGS ? "overstates" : "understates");
        }
    }
}

void derive_state_deaths(Batch *batch, Notes *warnings) {
    if (year_brought(batch, TOPIC_STATE_DEATHS) < 0) {
        return;
    }
    Region *region = batch->region;
    size_t count = 0;
    Definition *definitions = find_definitions(region, &count);
    for (size_t i = 0; i < region->year_count; i++) {
        /* A year with no evidence left, as in a database of format 1, could not be filled again. */
        if (taken_in(region, definitions, count, region->years[i].year) != NULL &&
            value_is_published(region->years[i].of[SERIES_DEATHS])) {
            region->years[i].of[SERIES_DEATHS] = (Value){0};
        }
    }
    size_t taken = 0;
    for (size_t i = 0; i < count; i++) {
        Definition next = definitions[i];
        Overlap overlap = overlap_with(region, definitions, taken, &next);
        if (taken > 0) {
            warn_of_meeting(region, definitions, taken, &next, overlap, warnings);
        }
        if (roughly_agrees(overlap)) {
            take_years(region, definitions, taken, &next);
            definitions[taken++] = next;
        }
    }
    warn_of_measure(region, definitions, taken, warnings);
    warn_of_suppressed(region, warnings);
}
