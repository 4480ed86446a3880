/* A year's deaths and its cumulative count say one thing twice. Sums are worked out anew at every
 * merge. Where a given count and the deaths disagree, the one that just changed wins, if its source
 * prevails, and the years after it follow suit.
 *
 * A year with no deaths has no sum either. The sums after it go on with an estimate for it. */
#include "ingest/merge/steps.h"

static const double ROUNDING_PEOPLE = 0.5;
/* Between two years with fewer deaths than this, a missing count was suppressed: 1 to 9. */
static const double NEAR_SUPPRESSION = 30;
static const double SUPPRESSED_DEATHS = 5;

enum {
    LONGEST_GAP_YEARS = 2 /* of larger counts, to be bridged by those on either side */
};

typedef enum {
    NEITHER_WINS,
    DEATHS_WIN,
    COUNT_WINS,
} Winner;

typedef struct {
    const Batch *batch;
    Winner last_winner;
    bool has_given_count; /* some earlier year has a cumulative count that was not added up */
    bool has_bridge;      /* the sums include an estimate */
    Tally disagreeing;
    Tally cut_off;
    Tally bridged;
    const Source *untyped;          /* of the last deaths that were not typed, or NULL */
    const RegionYear *last_counted; /* the last year with a cumulative count, or NULL */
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
    if (settling->last_counted == NULL &&
        number_before(settling, year->year, SERIES_CUMULATIVE_DEATHS) !=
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

/* One typed year does not make its sum a typed value too. */
static Value sum_value(const Settling *settling, const RegionYear *year, double sum) {
    Source source = {.file = "", .kind = TABLE_NAMES[TABLE_SERIES], .standing = STANDING_OWN};
    source = settling->untyped != NULL ? *settling->untyped : source;
    source.year = year->year;
    source.derived = true;
    source.note =
        settling->has_bridge
            ? "The yearly deaths, added up, with an estimate for the years that lack them."
            : "The yearly deaths, added up.";
    return (Value){sum, arena_copy(settling->batch->region->arena, &source, 1, sizeof source)};
}

/* NAN where a gap cuts the year off from the counts before it. */
static double count_of_last_year(const Settling *settling, const RegionYear *year) {
    const RegionYear *last = settling->last_counted;
    if (last == NULL) {
        return 0;
    }
    return last->year + 1 == year->year ? last->of[SERIES_CUMULATIVE_DEATHS].number : NAN;
}

/* An estimate of the count at the end of a gap that `year` follows; NAN for one too long. */
static double bridge_gap(Settling *settling, const RegionYear *year) {
    const RegionYear *last = settling->last_counted;
    double after = value_number(year->of[SERIES_DEATHS]);
    if (last == NULL || isnan(after)) {
        return NAN;
    }
    double before =
        value_is_known(last->of[SERIES_DEATHS]) ? last->of[SERIES_DEATHS].number : after;
    int gap = year->year - last->year - 1;
    /* A suppressed year has its row; a slip such as 2042 follows years that have none. */
    bool was_suppressed = fmax(before, after) < NEAR_SUPPRESSION;
    if (gap > LONGEST_GAP_YEARS && !(was_suppressed && year - last == gap + 1)) {
        return NAN;
    }
    for (const RegionYear *between = last + 1; between < year; between++) {
        if (value_is_known(between->of[SERIES_DEATHS])) {
            return NAN;
        }
    }
    bool is_new = isnan(number_before(settling, year->year, SERIES_CUMULATIVE_DEATHS)) ||
                  !isnan(number_before(settling, year->year - 1, SERIES_CUMULATIVE_DEATHS));
    for (int missing = last->year + 1; missing < year->year && is_new; missing++) {
        tally_add(&settling->bridged, "%d", missing);
    }
    settling->has_bridge = true;
    double yearly = was_suppressed ? SUPPRESSED_DEATHS : round((before + after) / 2);
    return last->of[SERIES_CUMULATIVE_DEATHS].number + gap * yearly;
}

static void settle_year(Settling *settling, size_t position) {
    Region *region = settling->batch->region;
    RegionYear *year = &region->years[position];
    Value *count = &year->of[SERIES_CUMULATIVE_DEATHS];
    const Value *deaths = &year->of[SERIES_DEATHS];
    double expected = count_of_last_year(settling, year) + value_number(*deaths);
    if (value_is_known(*count) && value_is_known(*deaths)) {
        reconcile(settling, year, expected);
    }
    if (value_is_known(*deaths) && deaths->source->standing != STANDING_TYPED) {
        settling->untyped = deaths->source;
    }
    if (!value_is_known(*count) && isnan(expected)) {
        expected = bridge_gap(settling, year) + value_number(*deaths);
    }
    if (value_is_known(*count)) {
        /* Sums from zero and the first given count need not start from the same year. */
        if (!settling->has_given_count && !(fabs(count->number - expected) <= ROUNDING_PEOPLE)) {
            drop_sums(region, position);
        }
        settling->has_given_count = true;
    } else if (!isnan(expected)) {
        *count = sum_value(settling, year, expected);
    } else if (value_is_known(*deaths) &&
               (has_changed(settling, year, SERIES_DEATHS) ||
                !isnan(number_before(settling, year->year, SERIES_CUMULATIVE_DEATHS)))) {
        tally_add(&settling->cut_off, "%d", year->year);
    }
    settling->last_counted = value_is_known(*count) ? year : settling->last_counted;
}

void settle_deaths(const Batch *batch, Notes *warnings) {
    Region *region = batch->region;
    Settling settling = {.batch = batch};
    drop_sums(region, region->year_count);
    for (size_t i = 0; i < region->year_count; i++) {
        settle_year(&settling, i);
    }
    tally_warn(&settling.disagreeing, warnings, "deaths_disagree",
               arena_format(region->arena,
                            "In %s, a year's deaths are not the rise of the running total in",
                            region->id),
               "Both were kept. Mend one, or give only one of the two columns.");
    tally_warn(&settling.cut_off, warnings, "deaths_gap",
               arena_format(region->arena, "%s has no running total of deaths for", region->id),
               "Yearly deaths cannot be added up across three or more years that lack them: fill "
               "in the gap.");
    tally_warn(&settling.bridged, warnings, "deaths_gap_bridged",
               arena_format(region->arena, "%s has no deaths for", region->id),
               "The running total of later years takes them as 5 a year where the years around "
               "have under 30, and else as the mean of those two.");
}

void split_counts_from(Region *region, int year) {
    RegionYear *start = region_find_year(region, year);
    RegionYear *end = start;
    while (end + 1 < region->years + region->year_count && end[1].year == end->year + 1) {
        end++;
    }
    for (RegionYear *at = end; at >= start && at > region->years; at--) {
        Value *count = &at->of[SERIES_CUMULATIVE_DEATHS];
        double rise = value_number(*count) - value_number(at[-1].of[SERIES_CUMULATIVE_DEATHS]);
        if (at[-1].year + 1 != at->year || !(rise >= 0) || count->source->derived) {
            continue;
        }
        if (!value_is_known(at->of[SERIES_DEATHS])) {
            at->of[SERIES_DEATHS] = (Value){rise, count->source};
        }
        *count = (Value){0};
    }
}
