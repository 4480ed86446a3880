#include "solver/siting/ties.h"

#include <math.h>

enum {
    MOST_PASSES = 20
};

static const double SAME_TRAVEL = 1e-10; /* relative */

/* A home that the moving site may be nearest to. */
typedef struct {
    Spot spot;
    double weight;
    double to_others; /* squared chord */
    double miles_to_others;
} Customer;

typedef struct {
    const Ground *ground;
    Choice *choice;
    size_t *sites; /* the open columns */
    size_t site_count;
    size_t *tied; /* the columns that the moving site can go to */
    size_t tied_count;
    Customer *customers;
    size_t customer_count;
    Spot *rivals; /* scratch: the other new sites */
} Ties;

static const Spot *spot_of_column(const Ties *ties, size_t column) {
    return &ties->ground->candidates[ties->choice->cover->columns[column].candidate];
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

/* The tied places lie within `spread` of the first. A home that has another site nearer than any
 * point of that ball travels the same whichever is chosen. */
static void find_customers(Ties *ties, size_t moving) {
    const Ground *ground = ties->ground;
    const Spot *centre = spot_of_column(ties, ties->tied[0]);
    double spread = 0;
    for (size_t t = 1; t < ties->tied_count; t++) {
        spread = fmax(spread, sqrt(squared_chord(centre, spot_of_column(ties, ties->tied[t]))));
    }
    size_t rival_count = 0;
    for (size_t s = 0; s < ties->site_count; s++) {
        if (s != moving) {
            ties->rivals[rival_count++] = *spot_of_column(ties, ties->sites[s]);
        }
    }
    ties->customer_count = 0;
    for (size_t h = 0; h < ground->problem->home_count; h++) {
        const Spot *home = &ground->homes[h];
        double to_ball = sqrt(squared_chord(centre, home)) - spread;
        double least = to_ball > 0 ? to_ball * to_ball : 0;
        double to_others = ground->to_open[h];
        for (size_t r = 0; r < rival_count && to_others > least; r++) {
            double distance = squared_chord(&ties->rivals[r], home);
            to_others = distance < to_others ? distance : to_others;
        }
        if (to_others > least) {
            ties->customers[ties->customer_count++] =
                (Customer){*home, ground->problem->homes[h].weight, to_others,
                           miles_of_squared_chord(to_others)};
        }
    }
}

static double travel_with(const Ties *ties, const Spot *site) {
    double travel = 0;
    for (size_t c = 0; c < ties->customer_count; c++) {
        const Customer *customer = &ties->customers[c];
        double distance = squared_chord(&customer->spot, site);
        bool is_nearer = distance < customer->to_others;
        travel += customer->weight *
                  (is_nearer ? miles_of_squared_chord(distance) : customer->miles_to_others);
    }
    return travel;
}

static size_t handiest_of_tied(Ties *ties, size_t moving) {
    size_t best = ties->tied[0];
    if (ties->tied_count > 1) {
        find_customers(ties, moving);
        double least = INFINITY;
        for (size_t t = 0; t < ties->tied_count; t++) {
            double travel = travel_with(ties, spot_of_column(ties, ties->tied[t]));
            if (travel < least * (1 - SAME_TRAVEL)) {
                least = travel;
                best = ties->tied[t];
            }
        }
    }
    return best;
}

static bool move_site(Ties *ties, size_t site) {
    size_t from = ties->sites[site];
    double loss = choice_close(ties->choice, from);
    find_tied(ties, ties->choice->cover->columns[from].group, loss);
    ties->sites[site] = ties->tied_count > 0 ? handiest_of_tied(ties, site) : from;
    choice_open(ties->choice, ties->sites[site]);
    return ties->sites[site] != from;
}

/* Opens or closes the sites that add nothing, and lists those that are then open. */
static void list_sites(Ties *ties) {
    Choice *choice = ties->choice;
    const Cover *cover = choice->cover;
    bool fills = ties->ground->problem->fills_quotas;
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

void settle_ties(const Ground *ground, Choice *choice, Watch *watch) {
    Arena arena = {0};
    size_t most_sites = siting_total_quota(ground->problem);
    Ties ties = {
        .ground = ground,
        .choice = choice,
        .sites = ARENA_NEW(&arena, size_t, most_sites),
        .tied = ARENA_NEW(&arena, size_t, choice->cover->column_count),
        .customers = ARENA_NEW(&arena, Customer, ground->problem->home_count),
        .rivals = ARENA_NEW(&arena, Spot, most_sites),
    };
    list_sites(&ties);
    bool has_moved = watch != NULL;
    for (size_t pass = 0; has_moved && pass < MOST_PASSES; pass++) {
        has_moved = false;
        for (size_t site = 0; site < ties.site_count && watch_has_time(watch); site++) {
            has_moved = move_site(&ties, site) || has_moved;
        }
        list_sites(&ties);
    }
    arena_free(&arena);
}
