/* The state of one search, and its steps, each under the name of its file. */
#ifndef HAVEN_SOLVER_PAPER_SEARCH_STEPS_H
#define HAVEN_SOLVER_PAPER_SEARCH_STEPS_H

#include "solver/paper/search/master.h"
#include "solver/paper/search/search.h"

typedef struct {
    const PaperProblem *problem;
    const SearchSettings *settings;
    Error *error;
    Arena arena;
    RegionOptions *options;
    SharedRows *rows;
    Master *master;
    SearchResult result; /* so far */
    double root_slack;   /* by how much the root's bound stopped short of its mix */

    /* The node in hand. The limits of its count rows are in `rows`. */
    Span *domain;          /* the facility counts open to each county */
    double bound;          /* on every plan within it */
    RowPrices best_prices; /* that gave the bound */

    Shapes shapes;
    double shape_loss; /* what the full stage has lately added to the rough one's bound */

    /* Scratch. */
    RowPrices trial_prices;
    Proposal proposal;
} PaperSearch;

/* search.c */

/* Reports the bounds, and sets the status if time is up or a stop is asked for. */
bool search_may_go_on(PaperSearch *search);

static inline bool search_is_running(const PaperSearch *search) {
    return search->result.status == SEARCH_RUNNING;
}

/* A node whose bound reaches this has no plan that is better by more than the gap. */
double search_cutoff(const PaperSearch *search);

/* The facility counts open to a county before any branching. */
Span search_first_domain(const PaperSearch *search, size_t county);

/* Gives the master the limits of `domain`, and a column for each county that has none within them.
 * False if some county has no option left. */
bool search_apply_domain(PaperSearch *search);

/* Lifts the limits of every count row. */
void search_free_counts(PaperSearch *search);

/* pricing_round.c */

/* The trial prices lie between the master's (`smoothing` 0) and those of the best bound (1). Keeps
 * the bound if it is the best, and returns for how many counties the master gained a column.
 * `with_pieces` also offers the parts of each new path one by one, which makes for a larger master
 * and far fewer rounds. */
size_t price_round(PaperSearch *search, double smoothing, bool with_pieces);

/* generation.c */

typedef enum {
    NODE_SOLVED,  /* the master holds a mix; if no county mixes options, it meets the rows */
    NODE_PRUNED,  /* the bound reached the cutoff, or is as good as the arithmetic allows */
    NODE_STOPPED, /* the search's status says why */
} NodeStatus;

typedef enum {
    FOR_ROOT,   /* both stages, and the bound holds for the whole problem */
    FOR_NODE,   /* the rough stage will do where the full one is unlikely to close the node */
    FOR_DIVE,   /* the rough stage will do while some county mixes options */
    FOR_PRICES, /* both stages */
    FOR_NEARBY, /* the full stage alone, after a slight change in the rows */
} NodePurpose;

typedef struct {
    NodePurpose purpose;
    double cutoff;
    double precision; /* the relative distance between the mix and its bound that will do */
} NodeGoal;

/* Sets `bound` and `best_prices` for the node in hand. The bound is INFINITY if no mix meets the
 * rows. */
NodeStatus generate_columns(PaperSearch *search, NodeGoal goal);

/* mix.c */

typedef struct {
    size_t county;
    Span facilities; /* the extremes of its mix; equal if it has one option */
    double mean;
    double variance;
} Mix;

Mix mix_of(const PaperSearch *search, size_t county);

/* The mix with the largest variance. False if no county mixes its options. */
bool mix_find_widest(const PaperSearch *search, Mix *widest);

/* The value of a count in the master's solution. */
double mix_count(const PaperSearch *search, Count count);

/* Makes the master's solution the search's plan, unless that one is cheaper. No county may mix
 * options. Paths within one option may be mixed, since its limits are convex. */
void mix_keep_as_plan(PaperSearch *search);

/* branching.c */

/* Limits on one county's facilities, or on one count row. */
typedef struct {
    bool on_count;
    size_t index; /* of the county or the row */
    Span within;
} Restriction;

/* Every plan meets one of the two, and the master's mix neither. */
typedef struct {
    Restriction nearer;
    Restriction farther;
} Split;

enum {
    MAX_SPLITS = 6
};

typedef struct {
    Split items[MAX_SPLITS];
    size_t count;
} Splits;

Split choose_split(PaperSearch *search, const Mix *widest);

/* Adds splits to that of choose_split(), while there is room: on the facilities in all,
 * on the widest mix's county itself, and for each county that mixes its options. */
void add_other_splits(PaperSearch *search, const Mix *widest, Splits *splits);

/* Adds a restriction to the node in hand. */
void restrict_node(PaperSearch *search, Restriction restriction);

/* tree.c */

/* The node in hand must be the root, with its relaxation solved. Leaves the best plan and the bound
 * in the search's result. */
void explore_tree(PaperSearch *search);

/* shadow_prices.c */

/* Gives the plan the best budgets for its facilities, and sets the result's prices and margins.
 * `root_prices` are those of the root's bound. */
void find_prices(PaperSearch *search, const RowPrices *root_prices);

#endif
