#include "plan/analyses/analyses.h"

#include "base/text.h"
#include "plan/settings/row.h"
#include "region/index.h"

#include <math.h>

enum {
    CAUSES_SHOWN = 6
};

static const double HALF_A_CENT = 0.005;     /* a smaller change is rounding */
static const double BASELINES_ALIKE = 0.005; /* as a share of the larger */

/* A smaller change in deaths or dollars is the solver's noise, and gives no price. */
static const double LEAST_DEATHS = 1e-3;
static const double LEAST_DOLLARS = 1;

static Comparison align_counties(const PlanSummary *plans, size_t count, Arena *arena) {
    Comparison comparison = {.plan_count = count, .moves = ARENA_NEW(arena, PlanMoves, count)};
    Index places = {0};
    size_t place = 0;
    for (size_t p = 0; p < count; p++) {
        for (size_t i = 0; i < plans[p].county_count; i++) {
            if (!index_find(&places, plans[p].counties[i].fips, &place)) {
                index_put(&places, arena, plans[p].counties[i].fips, comparison.county_count++);
            }
        }
    }
    comparison.counties = ARENA_NEW(arena, ComparedCounty, comparison.county_count * count);
    for (size_t p = 0; p < count; p++) {
        for (size_t i = 0; i < plans[p].county_count; i++) {
            index_find(&places, plans[p].counties[i].fips, &place);
            comparison.counties[place * count + p].county = &plans[p].counties[i];
        }
    }
    return comparison;
}

static void measure_change(const CountySummary *before, ComparedCounty *own, PlanMoves *moves) {
    const CountySummary *after = own->county;
    if (before == NULL || after == NULL) {
        *own = (ComparedCounty){after, NAN, NAN};
        return;
    }
    double dollars = after->dollars - before->dollars;
    own->dollars_change = fabs(dollars) < HALF_A_CENT ? 0 : dollars;
    own->facilities_change = after->existing_facilities + after->new_facilities -
                             before->existing_facilities - before->new_facilities;
    moves->facilities += fabs(own->facilities_change);
    moves->dollars_gained += fmax(own->dollars_change, 0);
    moves->dollars_lost -= fmin(own->dollars_change, 0);
    moves->dollars_moved = fmin(moves->dollars_gained, moves->dollars_lost);
}

Comparison plans_compare(const PlanSummary *plans, size_t count, Arena *arena) {
    Comparison comparison = align_counties(plans, count, arena);
    for (size_t c = 0; c < comparison.county_count; c++) {
        ComparedCounty *versions = &comparison.counties[c * count];
        for (size_t p = 0; p < count; p++) {
            measure_change(versions[0].county, &versions[p], &comparison.moves[p]);
        }
    }
    return comparison;
}

/* The labels of the settings that differ and change the score, each once, in their rows' order. */
static const char *scoring_settings(const Differences *differences, Arena *arena) {
    SettingPaths paths = setting_paths_of(differences->table, arena);
    bool *differs = ARENA_NEW(arena, bool, paths.count);
    for (size_t i = 0; i < differences->setting_count; i++) {
        const SettingPath *setting = setting_paths_find(&paths, differences->settings[i]);
        /* The presets' own settings would only lengthen the list. */
        if (setting != NULL && setting->row == setting_named(differences->table, "preset")) {
            return arena_format(arena, "\"%s\"", setting->row->label);
        }
        if (setting != NULL && !setting->keeps_score) {
            differs[setting - paths.items] = true;
        }
    }
    const char *labels = "";
    size_t count = 0;
    for (size_t i = 0; i < paths.count; i++) {
        if (differs[i] && count++ < CAUSES_SHOWN) {
            labels = arena_format(arena, "%s%s\"%s\"", labels, count > 1 ? ", " : "",
                                  paths.items[i].row->label);
        }
    }
    return count <= CAUSES_SHOWN
               ? labels
               : arena_format(arena, "%s and %zu more settings", labels, count - CAUSES_SHOWN);
}

bool objectives_comparable(const Differences *differences, Notes *warnings) {
    Arena arena = {0};
    const char *causes = scoring_settings(differences, &arena);
    for (size_t i = 0; i < differences->table_count; i++) {
        const char *table = differences->tables[i];
        causes = arena_format(&arena, "%s%sthe %s table", causes, *causes ? ", " : "", table);
        notes_add(warnings, "inputs_differ", NULL,
                  "The region's %s table changed between these jobs, so the plans differ in their "
                  "data.",
                  table);
    }
    bool comparable = *causes == '\0';
    if (!comparable) {
        notes_add(warnings, "objectives_not_comparable", NULL,
                  "The objectives cannot be compared, because these plans differ in %s. Compare "
                  "their outcomes instead.",
                  causes);
    }
    arena_free(&arena);
    return comparable;
}

void warn_if_baselines_differ(const PlanSummary *plans, size_t count, Notes *warnings) {
    double fewest = INFINITY;
    double most = 0;
    for (size_t p = 0; p < count; p++) {
        fewest = fmin(fewest, plans[p].measures.of[MEASURE_BASELINE_DEATHS]);
        most = fmax(most, plans[p].measures.of[MEASURE_BASELINE_DEATHS]);
    }
    if (most - fewest > BASELINES_ALIKE * most) {
        notes_add(
            warnings, "baselines_differ", NULL,
            "These plans rest on different forecasts: without any plan, one expects %s deaths "
            "and another %s. So their deaths averted are not like for like. To compare the "
            "plans alone, give them the same start, rates and number of quarters.",
            figure_count(most).text, figure_count(fewest).text);
    }
}

void violations_keep_worst(Notes *violations) {
    Arena arena = {0};
    Index seen = {0};
    size_t kept = 0;
    for (size_t i = 0; i < violations->count; i++) {
        Note note = violations->items[i];
        size_t place = kept;
        if (note.fips != NULL) {
            const char *key = arena_format(&arena, "%s %s", note.code, note.fips);
            if (!index_find(&seen, key, &place)) {
                place = kept;
                index_put(&seen, &arena, key, place);
            }
        }
        if (place == kept) {
            violations->items[kept++] = note;
        } else if (note.amount > violations->items[place].amount) {
            violations->items[place] = note;
        }
    }
    violations->count = kept;
    arena_free(&arena);
}

FrontierStep frontier_step(const Measures *before, const Measures *after) {
    FrontierStep step;
    for (Measure m = 0; m < MEASURE_COUNT; m++) {
        step.change.of[m] = after->of[m] - before->of[m];
    }
    double deaths = step.change.of[MEASURE_DEATHS_AVERTED];
    double dollars = step.change.of[MEASURE_TOTAL_COST];
    bool priced = fabs(deaths) >= LEAST_DEATHS && fabs(dollars) >= LEAST_DOLLARS &&
                  (deaths > 0) == (dollars > 0);
    step.dollars_per_death_averted = priced ? dollars / deaths : NAN;
    return step;
}
