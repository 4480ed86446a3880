/* Counties are near twins. Forbid one to grow and the next takes its place, with almost the same
 * bound. So branch on how many of them grow, and only when those counts are whole on which. */
#include "solver/paper/search/steps.h"

#include <assert.h>
#include <math.h>

static const double WHOLE = 1e-6;

/* A mix of few and of many facilities is best cut nearer the few, where options differ most. */
enum {
    PARTS_OF_A_MIX = 3
};

static Split split_at(bool on_count, size_t index, int last_below, bool below_is_nearer) {
    assert(last_below >= 0 && last_below < INT_MAX);
    Restriction below = {on_count, index, {0, last_below}};
    Restriction above = {on_count, index, {last_below + 1, INT_MAX}};
    return below_is_nearer ? (Split){below, above} : (Split){above, below};
}

static bool split_count(PaperSearch *search, Count count, Split *split) {
    double value = mix_count(search, count);
    if (fabs(value - round(value)) < WHOLE) {
        return false;
    }
    size_t row = rows_find_count(search->rows, count);
    *split = split_at(true, row, (int)floor(value), round(value) < value);
    return row != 0;
}

/* A number of growth steps that the low end of the mix stays within, and the high end passes. */
static int steps_within(const PaperSearch *search, const Mix *mix) {
    const CountyOptions *options = &search->options->counties[mix->county];
    int fewest = (int)ceil((mix->facilities.least - options->allowed.least) / options->growth_step);
    int most =
        (int)ceil((mix->facilities.most - options->allowed.least) / options->growth_step) - 1;
    return fewest + (most - fewest) / PARTS_OF_A_MIX;
}

static double floor_at(const PaperSearch *search, size_t county, int facilities) {
    Option option;
    options_get(search->options, county, (Span){facilities, facilities}, &option);
    return option.floor;
}

/* Whether the mix's floors leave too little of the budget for another facility. Any county can then
 * take the fraction of a facility that is left, and only the total tells them all apart. */
static bool floors_leave_no_facility(const PaperSearch *search, const Mix *widest) {
    double left = search->options->least_budget;
    for (size_t i = 0; i < search->problem->county_count; i++) {
        const Column *column = search->master->blocks[i].columns;
        for (; column != NULL; column = column->next) {
            if (column->weight > 0) {
                left -= column->weight * floor_at(search, i, column->proposal.facilities);
            }
        }
    }
    int most = widest->facilities.most;
    return left <
           floor_at(search, widest->county, most) - floor_at(search, widest->county, most - 1);
}

static Split split_mix(PaperSearch *search, const Mix *mix) {
    int midway = (mix->facilities.least + mix->facilities.most) / 2;
    Count grown_alike = {ANY_COUNTY, steps_within(search, mix)};
    Count twins = {search->problem->counties[mix->county].facilities, midway};
    Split split;
    if (split_count(search, grown_alike, &split) || split_count(search, twins, &split)) {
        return split;
    }
    return split_at(false, mix->county, midway, lround(mix->mean) <= midway);
}

Split choose_split(PaperSearch *search, const Mix *widest) {
    Split split;
    if (floors_leave_no_facility(search, widest) &&
        split_count(search, (Count){EVERY_FACILITY, 0}, &split)) {
        return split;
    }
    return split_count(search, (Count){ANY_COUNTY, 0}, &split) ? split : split_mix(search, widest);
}

static void add_if_new(Splits *splits, Split split) {
    for (size_t i = 0; i < splits->count; i++) {
        const Restriction *known = &splits->items[i].nearer;
        if (known->on_count == split.nearer.on_count && known->index == split.nearer.index) {
            return;
        }
    }
    assert(splits->count < MAX_SPLITS);
    splits->items[splits->count++] = split;
}

/* A county that mixes very few facilities with very many has no twin to take its place. The cut
 * lies between the middle of its mix and the mean. */
static Split split_county(const Mix *mix) {
    int midway = (mix->facilities.least + mix->facilities.most) / 2;
    int last_below = (int)floor((mix->mean + midway + 0.5) / 2);
    last_below = last_below < mix->facilities.most ? last_below : mix->facilities.most - 1;
    return split_at(false, mix->county, last_below, lround(mix->mean) <= last_below);
}

void add_other_splits(PaperSearch *search, const Mix *widest, Splits *splits) {
    Split total;
    if (split_count(search, (Count){EVERY_FACILITY, 0}, &total)) {
        add_if_new(splits, total);
    }
    add_if_new(splits, split_county(widest));
    for (size_t i = 0; i < search->problem->county_count && splits->count < MAX_SPLITS; i++) {
        Mix mix = mix_of(search, i);
        if (mix.facilities.least < mix.facilities.most) {
            add_if_new(splits, split_mix(search, &mix));
        }
    }
}

void restrict_node(PaperSearch *search, Restriction restriction) {
    Span within = restriction.within;
    if (restriction.on_count) {
        SharedRow *row = &search->rows->items[restriction.index];
        row->lower = fmax(row->lower, within.least > 0 ? (double)within.least : -INFINITY);
        row->upper = fmin(row->upper, within.most < INT_MAX ? (double)within.most : INFINITY);
    } else {
        Span *domain = &search->domain[restriction.index];
        domain->least = within.least > domain->least ? within.least : domain->least;
        domain->most = within.most < domain->most ? within.most : domain->most;
    }
}
