/* Branch and price over the counts of sites, in the whole region or in a part of it. */
#ifndef HAVEN_SOLVER_CONTRACTS_TREE_H
#define HAVEN_SOLVER_CONTRACTS_TREE_H

#include "solver/contracts/relaxation.h"
#include "solver/contracts/search.h"
#include "solver/search/heap.h"

typedef struct ContractTree ContractTree;

/* A count of sites to branch on: one option's, or the total of a kind, or of all, in some zones. */
typedef struct {
    Subproblem *subproblem; /* or NULL */
    size_t site;            /* among that county's */
    PricedRow *row;         /* or NULL */
    double gains[2];        /* in the bound for each site down and up, summed over the trials */
    double trials[2];
} SiteCount;

typedef struct {
    SiteCount *count;
    int least;
    int most;
} SiteBranch;

/* What the trees of one search share. */
typedef struct {
    const ContractLimits *limits;
    ContractsFound *found;
    ContractRelaxation relaxation;
    SiteCount *counts; /* each site option's, and then each of the relaxation's added rows' */
    const double *root_prices;
    const ContractTree *root; /* the whole region's */
} TreeSearch;

struct ContractTree {
    TreeSearch *search;
    Arena arena;
    Scope scope;
    Subproblem **subproblems; /* of its zones */
    size_t count;

    /* A node is left once its bound is so close to the best plan, or has reached the ceiling. */
    double gap;
    double tolerance;
    double ceiling;

    double objective; /* of the best plan, or INFINITY */
    int *sites;       /* its sites, in an array for the whole problem */

    Heap open;
    double closed;  /* the least bound of the nodes that have been left */
    double at_hand; /* the bound of the node being solved */
    size_t nodes;
    SiteBox *boxes; /* at the root */
    LinkingRow *rows;
    double parts_gain; /* what solving its parts last added to a bound; NAN before that */
};

/* A count that the mix leaves between two branches. */
typedef struct {
    SiteCount *count;
    double mean;
    int below; /* the most of the lower branch */
    double score;
} SplitCount;

/* A node's mix, kept while other solves use the relaxation. */
typedef struct {
    double bound;
    const double *centres; /* of the scope's rows */
    int *sites; /* of each county's heaviest pattern, in an array for the whole problem */
    SplitCount *splits;
    size_t split_count;
} NodeMix;

/* tree.c */

/* Sets up a tree that has its search, scope, tolerances and best plan. */
void contracts_tree_start(ContractTree *tree);

/* Searches within the present boxes and bounds, which it then restores, and returns a bound. */
double contracts_tree_search(ContractTree *tree, double known_bound);

void contracts_tree_free(ContractTree *tree);

double contracts_tree_cutoff(const ContractTree *tree);

/* Solves the relaxation from some prices, and keeps the mix if it is a better plan. */
GenerationOutcome contracts_tree_relax(ContractTree *tree, const double *centres,
                                       size_t most_rounds);

/* Finds the places for some sites, and keeps the plan if it is better. */
void contracts_tree_try_sites(ContractTree *tree, const int *sites, const double *centres);

/* branching.c */

void contracts_list_splits(const ContractTree *tree, NodeMix *mix, Arena *arena);

/* Narrows a count to the branch, and returns the range that it had. */
SiteBranch contracts_narrow(const ContractModel *model, SiteBranch branch);

typedef struct {
    SiteBranch branches[2]; /* the likelier first */
    double bounds[2];
    double distances[2]; /* from the mix, in sites */
} BranchPair;

BranchPair contracts_choose_branches(ContractTree *tree, NodeMix *mix);

void contracts_note_gain(SiteBranch branch, double distance, double gain);

/* parts.c */

typedef struct {
    Scope scope;
    double bound; /* its share of the node's */
} TreePart;

typedef struct {
    TreePart *items; /* those that the mix splits */
    size_t count;
    size_t *part_of; /* for each zone: 0, or one more than its part's index */
} TreeParts;

/* Call it while the relaxation still holds the node's mix. */
TreeParts contracts_find_parts(const ContractTree *tree, Arena *arena);

/* Searches each part at the mix's prices, puts their sites in the mix, and raises its bound. */
void contracts_solve_parts(ContractTree *tree, const TreeParts *parts, NodeMix *mix);

#endif
