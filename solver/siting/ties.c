/* Many choices cover the same weight. This picks the one that people would travel least to. */
#include "solver/siting/steps.h"

#include <math.h>

enum {
    MOST_PASSES = 20
};

static const double SAME_TRAVEL = 1e-10; /* relative */

/* A home's nearest open site. */
typedef struct {
    size_t column; /* SIZE_MAX for one that cannot move */
    double squared_chord;
} Destination;

typedef struct {
    const Geometry *geometry;
    Choice *choice;
    size_t *sites; /* the open columns */
    size_t site_count;
    Destination *destinations;
    size_t *tied; /* the columns that the moving site can go to */
    size_t tied_count;
    double *savings; /* of weighted miles, at each of those */
    Run *runs;       /* scratch */
} Ties;

static const Spot *spot_of_column(const Ties *ties, size_t column) {
    return &ties->geometry->candidates[ties->choice->cover->columns[column].candidate];
}

/* Lists the closed columns of a group that add most, which is at least `loss`. */
static void find_tied(Ties *ties, size_t group, double loss) {
    Choice *choice = ties->choice;
    const Cover *cover = choice->cover;
    choice_total_up(choice);
    ties->tied_count = 0;
    for (size_t j = 0; j < cover->column_count; j++) {
        const CoverColumn *column = &cover->columns[j];
        if (column->weight < loss - cover->tolerance || column->group != group ||
            choice->is_open[j]) {
            continue;
        }
        double gain = column_sum(column, choice->totals);
        if (gain > loss + cover->tolerance) {
            loss = gain;
            ties->tied_count = 0;
        }
        if (gain >= loss - cover->tolerance) {
            ties->tied[ties->tied_count++] = j;
        }
    }
}

static void offer_site(Ties *ties, size_t home, size_t column) {
    double distance = squared_chord(&ties->geometry->homes[home], spot_of_column(ties, column));
    if (distance < ties->destinations[home].squared_chord) {
        ties->destinations[home] = (Destination){column, distance};
    }
}

/* Finds another destination for the homes whose own has closed. */
static void redirect(Ties *ties) {
    for (size_t h = 0; h < ties->geometry->problem->home_count; h++) {
        size_t column = ties->destinations[h].column;
        if (column != SIZE_MAX && !ties->choice->is_open[column]) {
            ties->destinations[h] = (Destination){SIZE_MAX, ties->geometry->to_open[h]};
            for (size_t s = 0; s < ties->site_count; s++) {
                if (ties->choice->is_open[ties->sites[s]]) {
                    offer_site(ties, h, ties->sites[s]);
                }
            }
        }
    }
}

static void announce(Ties *ties, size_t column) {
    for (size_t h = 0; h < ties->geometry->problem->home_count; h++) {
        offer_site(ties, h, column);
    }
}

/* Credits each tied place that is nearer than the home's destination, and returns the weighted
 * miles at stake. */
static double add_savings(Ties *ties, const SpotIndex *tied, size_t h, double farthest) {
    const Spot *home = &ties->geometry->homes[h];
    double weight = ties->geometry->problem->homes[h].weight;
    double reach = fmin(ties->destinations[h].squared_chord, farthest);
    size_t run_count = spot_index_within(tied, home, reach, ties->runs);
    double miles = run_count > 0 ? miles_of_squared_chord(reach) : 0;
    for (const Run *run = ties->runs; run < ties->runs + run_count; run++) {
        for (const IndexedSpot *place = tied->spots + run->from; place < tied->spots + run->to;
             place++) {
            double shorter = miles_of_squared_chord(squared_chord(home, &place->spot));
            ties->savings[place->id] += weight * (miles - shorter);
        }
    }
    return weight * miles;
}

/* The tied places lie within `spread` of the first, which rules out most homes at a glance, and
 * bounds the journey of one that has no other site. */
static size_t handiest_of_tied(Ties *ties) {
    Arena arena = {0};
    IndexedSpot *spots = ARENA_NEW(&arena, IndexedSpot, ties->tied_count);
    const Spot *centre = spot_of_column(ties, ties->tied[0]);
    double spread = 0;
    for (size_t t = 0; t < ties->tied_count; t++) {
        spots[t] = (IndexedSpot){*spot_of_column(ties, ties->tied[t]), t};
        spread = fmax(spread, sqrt(squared_chord(centre, &spots[t].spot)));
        ties->savings[t] = 0;
    }
    SpotIndex tied = spot_index_new(spots, ties->tied_count, &arena);
    double at_stake = 0;
    for (size_t h = 0; h < ties->geometry->problem->home_count; h++) {
        double away = sqrt(squared_chord(centre, &ties->geometry->homes[h]));
        if (away < spread ||
            (away - spread) * (away - spread) < ties->destinations[h].squared_chord) {
            at_stake += add_savings(ties, &tied, h, (away + spread) * (away + spread));
        }
    }
    arena_free(&arena);
    size_t best = 0;
    for (size_t t = 1; t < ties->tied_count; t++) {
        best = ties->savings[t] > ties->savings[best] + SAME_TRAVEL * at_stake ? t : best;
    }
    return ties->tied[best];
}

static bool move_site(Ties *ties, size_t site) {
    size_t from = ties->sites[site];
    size_t to = from;
    double loss = choice_close(ties->choice, from);
    find_tied(ties, ties->choice->cover->columns[from].group, loss);
    if (ties->tied_count > 1 || (ties->tied_count == 1 && ties->tied[0] != from)) {
        redirect(ties);
        to = handiest_of_tied(ties);
        announce(ties, to);
    }
    ties->sites[site] = to;
    choice_open(ties->choice, to);
    return to != from;
}

/* Opens or closes the sites that add nothing, and lists those that are then open. */
static void list_sites(Ties *ties) {
    Choice *choice = ties->choice;
    const Cover *cover = choice->cover;
    bool fills = ties->geometry->problem->fills_quotas;
    ties->site_count = 0;
    for (size_t j = 0; j < cover->column_count; j++) {
        bool is_wanted = fills ? !choice->is_open[j] && choice->room[cover->columns[j].group] > 0
                               : choice->is_open[j] && choice_close(choice, j) > 0;
        if (is_wanted) {
            choice_open(choice, j);
        }
        if (choice->is_open[j]) {
            ties->sites[ties->site_count++] = j;
        }
    }
}

static void move_until_still(Ties *ties, Watch *watch) {
    for (size_t h = 0; h < ties->geometry->problem->home_count; h++) {
        ties->destinations[h] = (Destination){SIZE_MAX, ties->geometry->to_open[h]};
    }
    for (size_t site = 0; site < ties->site_count; site++) {
        announce(ties, ties->sites[site]);
    }
    bool has_moved = true;
    for (size_t pass = 0; has_moved && pass < MOST_PASSES; pass++) {
        has_moved = false;
        for (size_t site = 0; site < ties->site_count && watch_has_time(watch); site++) {
            has_moved = move_site(ties, site) || has_moved;
        }
        list_sites(ties);
    }
}

void settle_ties(const Geometry *geometry, Choice *choice, Watch *watch) {
    Arena arena = {0};
    size_t column_count = choice->cover->column_count;
    Ties ties = {
        .geometry = geometry,
        .choice = choice,
        .sites = ARENA_NEW(&arena, size_t, column_count),
        .destinations = ARENA_NEW(&arena, Destination, geometry->problem->home_count),
        .tied = ARENA_NEW(&arena, size_t, column_count),
        .savings = ARENA_NEW(&arena, double, column_count),
        .runs = ARENA_NEW(&arena, Run, column_count),
    };
    list_sites(&ties);
    if (watch != NULL) {
        move_until_still(&ties, watch);
    }
    arena_free(&arena);
}
