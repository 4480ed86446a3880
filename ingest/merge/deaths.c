/* A year's deaths and its cumulative count say one thing twice. Sums are worked out anew at every
 * merge. Where a given count and the deaths disagree, the one that just changed wins, if its source
 * prevails, and the years after it follow suit. */
#include "ingest/merge/merge.h"

#include "ingest/tally.h"

#include <math.h>

static const double ROUNDING_PEOPLE = 0.5;

typedef enum {
    NEITHER_WINS,
    DEATHS_WIN,
    COUNT_WINS,
} Winner;

typedef struct {
    const Batch *batch;
    Winner last_winner;
    bool has_started;     /* some earlier year has a cumulative count */
    bool has_given_count; /* and one of those was given, not added up */
    Tally disagreeing;
    Tally cut_off;
} Settling;

static double number_before(const Settling *settling, int year, SeriesField field) {
    const RegionYear *before = region_find_year(settling->batch->before, year);
    return before != NULL ? value_number(before->of[field]) : NAN;
}

static bool has_changed(const Settling *settling, const RegionYear *year, SeriesField field) {
    return year->of[field].number != number_before(settling, year->year, field);
}

static Winner choose_winner(const Settling *settling, const RegionYear *year) {
    const Source *deaths = year->of[SERIES_DEATHS].source;
    const Source *count = year->of[SERIES_CUMULATIVE_DEATHS].source;
    bool deaths_changed = has_changed(settling, year, SERIES_DEATHS);
    bool count_changed = has_changed(settling, year, SERIES_CUMULATIVE_DEATHS);
    if (deaths_changed && !count_changed) {
        return source_prevails(deaths, count) ? DEATHS_WIN : COUNT_WINS;
    }
    if (count_changed && !deaths_changed) {
        return source_prevails(count, deaths) ? COUNT_WINS : DEATHS_WIN;
    }
    if (!deaths_changed && settling->last_winner != NEITHER_WINS) {
        return settling->last_winner;
    }
    if (deaths->standing == count->standing) {
        return NEITHER_WINS;
    }
    return deaths->standing > count->standing ? DEATHS_WIN : COUNT_WINS;
}

/* `expected` is last year's count and this year's deaths together. */
static void reconcile(Settling *settling, RegionYear *year, double expected) {
    if (!(fabs(year->of[SERIES_CUMULATIVE_DEATHS].number - expected) > ROUNDING_PEOPLE)) {
        return;
    }
    /* A first count may include earlier deaths, unless it used to be the year's own. */
    if (!settling->has_started && number_before(settling, year->year, SERIES_CUMULATIVE_DEATHS) !=
                                      number_before(settling, year->year, SERIES_DEATHS)) {
        return;
    }
    settling->last_winner = choose_winner(settling, year);
    if (settling->last_winner != NEITHER_WINS) {
        bool count_wins = settling->last_winner == COUNT_WINS;
        year->of[count_wins ? SERIES_DEATHS : SERIES_CUMULATIVE_DEATHS] = (Value){0};
    } else if (has_changed(settling, year, SERIES_DEATHS)) {
        tally_add(&settling->disagreeing, "%d", year->year);
    }
}

static void drop_sums(Region *region, size_t year_count) {
    for (size_t i = 0; i < year_count; i++) {
        Value *count = &region->years[i].of[SERIES_CUMULATIVE_DEATHS];
        if (value_is_known(*count) && count->source->derived) {
            *count = (Value){0};
        }
    }
}

static Value sum_value(Arena *arena, double sum, const Source *of_deaths) {
    Source *source = arena_copy(arena, of_deaths, 1, sizeof(Source));
    source->derived = true;
    source->note = "The yearly deaths, added up.";
    return (Value){sum, source};
}

/* NAN where a gap cuts the year off from the counts before it. */
static double count_of_last_year(const Settling *settling, size_t position) {
    const RegionYear *years = settling->batch->region->years;
    if (!settling->has_started) {
        return 0;
    }
    bool follows = years[position - 1].year + 1 == years[position].year;
    return follows ? value_number(years[position - 1].of[SERIES_CUMULATIVE_DEATHS]) : NAN;
}

static void settle_year(Settling *settling, size_t position) {
    Region *region = settling->batch->region;
    RegionYear *year = &region->years[position];
    Value *count = &year->of[SERIES_CUMULATIVE_DEATHS];
    const Value *deaths = &year->of[SERIES_DEATHS];
    double expected = count_of_last_year(settling, position) + value_number(*deaths);
    if (value_is_known(*count) && value_is_known(*deaths)) {
        reconcile(settling, year, expected);
    }
    if (value_is_known(*count)) {
        /* Sums from zero and the first given count need not start from the same year. */
        if (!settling->has_given_count && !(fabs(count->number - expected) <= ROUNDING_PEOPLE)) {
            drop_sums(region, position);
        }
        settling->has_given_count = true;
    } else if (!isnan(expected)) {
        *count = sum_value(region->arena, expected, deaths->source);
    } else if (value_is_known(*deaths) &&
               (has_changed(settling, year, SERIES_DEATHS) ||
                !isnan(number_before(settling, year->year, SERIES_CUMULATIVE_DEATHS)))) {
        tally_add(&settling->cut_off, "%d", year->year);
    }
    settling->has_started = settling->has_started || value_is_known(*count);
}

void settle_deaths(const Batch *batch, Notes *warnings) {
    Region *region = batch->region;
    Settling settling = {.batch = batch};
    drop_sums(region, region->year_count);
    for (size_t i = 0; i < region->year_count; i++) {
        settle_year(&settling, i);
    }
    tally_warn(&settling.disagreeing, warnings, "deaths_disagree",
               arena_format(region->arena, "In %s, deaths is not the rise of cumulative_deaths in",
                            region->id),
               "Both were kept. Mend one, or give only one of the two columns.");
    tally_warn(&settling.cut_off, warnings, "deaths_gap",
               arena_format(region->arena, "%s has no cumulative_deaths for", region->id),
               "Yearly deaths cannot be added up across a year that lacks them: fill in the gap.");
}
