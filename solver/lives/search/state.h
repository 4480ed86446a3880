/* What the steps of one search share: its best plan, its open nodes and its stopping rules. */
#ifndef HAVEN_SOLVER_LIVES_SEARCH_STATE_H
#define HAVEN_SOLVER_LIVES_SEARCH_STATE_H

#include "solver/lives/search/branching.h"
#include "solver/lives/search/pins.h"

/* A node has its own branch and those of its ancestors. */
typedef struct Node Node;
struct Node {
    const Node *parent; /* NULL at the root, which has no branch */
    Branch branch;
    bool is_up;
    const Pin *pins;
    double bound;
    double estimate;      /* the bound under the pins */
    const double *prices; /* to start from */
    size_t price_count;
};

/* Nodes that between them hold every plan. */
typedef struct {
    Heap waiting;         /* by their estimates */
    Node *next;           /* to visit, or NULL when all is done */
    double closed_bound;  /* the least of the nodes that are done with */
    bool sums_span_parts; /* it may branch on the sites of several parts while they are pinned */
} Frontier;

typedef struct {
    Model *model;
    const Quest *quest;
    Found found;
    Generation generation;
    Branching branching;
    Pinning pinning;
    Frontier *frontier;   /* at hand */
    Node *node;           /* at hand, or NULL */
    double other_bound;   /* the least of that frontier's other nodes */
    double earlier_bound; /* the best that any frontier has had */
    Choice *rounded;
    Arena arena;
} Tree;

Choice *lives_new_choices(const Model *model, Arena *arena);

double lives_proven_bound(const Tree *tree);

/* Asks the monitor and the clock, and notes a stop in the tree's ending. */
bool lives_may_go_on(Tree *tree);

/* How far from the best plan a bound may stay, in the objective's units. */
double lives_tolerance(const Tree *tree);

/* The bound from which a node is of no interest. */
double lives_cutoff(const Tree *tree);

Goal lives_goal(Tree *tree);

/* Keeps the pool's mix, which must split no county, if it is the best plan so far. */
void lives_offer_mix(Tree *tree);

#endif
