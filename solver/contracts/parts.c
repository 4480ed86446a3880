/* Groups with rows of their own would multiply each other's branches. With the prices of the rows
 * between them held still they are separate problems, or *parts*. So each is searched alone, and
 * what whole sites cost each of them is added to the bound. */
#include "solver/contracts/tree.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double LARGEST_PART = 0.7; /* as a share of the counties */
static const double PARTS_SHARE = 0.5;  /* of the gap, that their searches may leave open */

typedef struct {
    const PricedRow *priced;
    size_t counties;
} SizedRow;

static int by_size(const void *a, const void *b) {
    const SizedRow *first = a;
    const SizedRow *second = b;
    if (first->counties != second->counties) {
        return first->counties < second->counties ? -1 : 1;
    }
    return first->priced < second->priced ? -1 : 1;
}

/* Joins a row's zones, and all that are joined to them, under a new label: unless they are too
 * many, or two groups would become one, since a search within a search multiplies their nodes. */
static void join_zones(const ContractTree *tree, const LinkingRow *row, size_t label,
                       size_t *labels, size_t *joined_by) {
    const Zone *zones = tree->search->relaxation.zones;
    size_t counties = 0;
    size_t groups = 0;
    for (size_t z = 0; z < row->zone_count; z++) {
        size_t own = labels[row->zones[z]];
        groups += own != row->zones[z] && joined_by[own] != label;
        joined_by[own] = label;
    }
    for (size_t z = 0; z < tree->scope.zone_count; z++) {
        const Zone *zone = tree->scope.zones[z];
        counties += joined_by[labels[zone - zones]] == label ? zone->count : 0;
    }
    bool joins = groups < 2 && (double)counties <= LARGEST_PART * (double)tree->count;
    for (size_t z = 0; joins && z < tree->scope.zone_count; z++) {
        size_t *own = &labels[tree->scope.zones[z] - zones];
        *own = joined_by[*own] == label ? label : *own;
    }
}

/* The rows that have a price join their zones, the smallest first. A zone that none joins keeps its
 * own index as its label. */
static size_t *label_zones(const ContractTree *tree, Arena *arena) {
    const ContractRelaxation *relaxation = &tree->search->relaxation;
    size_t zone_count = relaxation->model->zone_count;
    SizedRow *rows = ARENA_NEW(arena, SizedRow, tree->scope.row_count);
    size_t count = 0;
    for (size_t r = 0; r < tree->scope.row_count; r++) {
        const PricedRow *priced = tree->scope.rows[r];
        rows[count] = (SizedRow){priced, 0};
        for (size_t z = 0; priced->centre != 0 && z < priced->row.zone_count; z++) {
            rows[count].counties += relaxation->zones[priced->row.zones[z]].count;
        }
        count += rows[count].counties > 0;
    }
    qsort(rows, count, sizeof *rows, by_size);
    size_t *labels = ARENA_NEW(arena, size_t, zone_count);
    size_t *joined_by = ARENA_NEW(arena, size_t, zone_count + count);
    for (size_t z = 0; z < zone_count; z++) {
        labels[z] = z;
    }
    for (size_t n = 0; n < count; n++) {
        join_zones(tree, &rows[n].priced->row, zone_count + n, labels, joined_by);
    }
    return labels;
}

static bool is_within(const LinkingRow *row, const size_t *part_of, size_t part) {
    for (size_t z = 0; z < row->zone_count; z++) {
        if (part_of[row->zones[z]] != part) {
            return false;
        }
    }
    return true;
}

static void add_part(const ContractTree *tree, const size_t *labels, size_t label, TreeParts *parts,
                     Arena *arena) {
    const Zone *zones = tree->search->relaxation.zones;
    TreePart *part = &parts->items[parts->count++];
    part->scope.zones = ARENA_NEW(arena, Zone *, tree->scope.zone_count);
    part->scope.rows = ARENA_NEW(arena, PricedRow *, tree->scope.row_count);
    for (size_t z = 0; z < tree->scope.zone_count; z++) {
        Zone *zone = tree->scope.zones[z];
        if (labels[zone - zones] == label) {
            parts->part_of[zone - zones] = parts->count;
            part->scope.zones[part->scope.zone_count++] = zone;
            for (size_t n = 0; n < zone->count; n++) {
                part->bound += zone->subproblems[n].bound;
            }
        }
    }
    for (size_t r = 0; r < tree->scope.row_count; r++) {
        PricedRow *priced = tree->scope.rows[r];
        if (is_within(&priced->row, parts->part_of, parts->count)) {
            part->scope.rows[part->scope.row_count++] = priced;
            part->bound -= credit_of(&priced->row, priced->centre);
        }
    }
}

TreeParts contracts_find_parts(const ContractTree *tree, Arena *arena) {
    size_t zone_count = tree->search->relaxation.model->zone_count;
    if (tree->scope.zone_count < 2) {
        return (TreeParts){0};
    }
    TreeParts parts = {.items = ARENA_NEW(arena, TreePart, tree->scope.zone_count),
                       .part_of = ARENA_NEW(arena, size_t, zone_count)};
    const size_t *labels = label_zones(tree, arena);
    for (size_t n = 0; n < tree->count; n++) {
        size_t zone = tree->subproblems[n]->county->zone;
        if (tree->subproblems[n]->key->entry.weight < 1 && labels[zone] >= zone_count &&
            parts.part_of[zone] == 0) {
            add_part(tree, labels, labels[zone], &parts, arena);
        }
    }
    return parts;
}

/* Adds to the parts' fixed prices those of the tree's rows that reach outside them. */
static void fix_prices(const ContractTree *tree, const TreeParts *parts, const double *centres) {
    for (size_t r = 0; r < tree->scope.row_count; r++) {
        const LinkingRow *row = &tree->scope.rows[r]->row;
        tree->scope.rows[r]->centre = centres[r];
        if (centres[r] == 0 || is_within(row, parts->part_of, parts->part_of[row->zones[0]])) {
            continue;
        }
        for (size_t z = 0; z < row->zone_count; z++) {
            for (size_t n = 0; n < row->cell_count; n++) {
                tree->search->relaxation.zones[row->zones[z]].fixed_prices[row->cells[n]] +=
                    centres[r];
            }
        }
    }
}

/* Returns what it adds to the bound. */
static double solve_part(const ContractTree *tree, const TreePart *part, double tolerance,
                         const NodeMix *mix) {
    ContractTree inner = {
        .search = tree->search,
        .scope = part->scope,
        .gap = isinf(tree->gap) ? INFINITY : 0,
        .tolerance = tolerance,
        .ceiling = part->bound + contracts_tree_cutoff(tree) - mix->bound + tolerance,
        .objective = INFINITY,
        .sites = mix->sites,
    };
    contracts_tree_start(&inner);
    double bound = contracts_tree_search(&inner, part->bound);
    contracts_tree_free(&inner);
    return bound - part->bound;
}

void contracts_solve_parts(ContractTree *tree, const TreeParts *parts, NodeMix *mix) {
    size_t bytes = tree->search->relaxation.model->cells * sizeof(double);
    Arena arena = {0};
    double **fixed = ARENA_NEW(&arena, double *, tree->scope.zone_count);
    for (size_t z = 0; z < tree->scope.zone_count; z++) {
        fixed[z] = tree->scope.zones[z]->fixed_prices;
        tree->scope.zones[z]->fixed_prices = arena_copy(&arena, fixed[z], 1, bytes);
    }
    fix_prices(tree, parts, mix->centres);
    double allowed = (isinf(tree->gap) ? 0 : tree->gap * fabs(mix->bound)) + tree->tolerance;
    for (size_t n = 0; n < parts->count && mix->bound < contracts_tree_cutoff(tree); n++) {
        mix->bound +=
            solve_part(tree, &parts->items[n], PARTS_SHARE * allowed / (double)parts->count, mix);
    }
    for (size_t z = 0; z < tree->scope.zone_count; z++) {
        tree->scope.zones[z]->fixed_prices = fixed[z];
    }
    arena_free(&arena);
}
