/* The pool of patterns and columns. Those that have gone longest unused make room for new ones. */
#include "solver/contracts/relaxation.h"

#include <math.h>
#include <string.h>

enum {
    SPARE_COLUMNS = 4, /* in a block, beyond one for each cell */
    KEPT_PATTERNS = 6, /* in a county, unless more are in use */
    IDLE_ROUNDS = 12,  /* after which a pattern leaves the master */
};

static const double CHEAPER = 1e-15; /* as a share of a column's terms */

static void start_zones(ContractRelaxation *relaxation) {
    const ContractModel *model = relaxation->model;
    for (size_t i = 0; i < model->problem->county_count; i++) {
        relaxation->zones[model->counties[i].zone].count++;
    }
    Subproblem *next = relaxation->subproblems;
    for (Zone *zone = relaxation->zones; zone < relaxation->zones + model->zone_count; zone++) {
        size_t count = zone->count;
        *zone = (Zone){
            .subproblems = next,
            .fixed_prices = ARENA_NEW(relaxation->arena, double, model->cells),
            .prices = ARENA_NEW(relaxation->arena, double, model->cells),
            .direction = ARENA_NEW(relaxation->arena, double, model->cells),
            .uses = ARENA_NEW(relaxation->arena, double, model->cells),
        };
        next += count;
    }
    for (size_t i = 0; i < model->problem->county_count; i++) {
        const CountyModel *county = &model->counties[i];
        Zone *zone = &relaxation->zones[county->zone];
        Subproblem *subproblem = &zone->subproblems[zone->count++];
        subproblem->county = county;
        subproblem->zone = zone;
        subproblem->block_count = model->years / years_in_block(model, county);
        for (size_t s = 0; s < county->site_count; s++) {
            subproblem->box.most[s] = model->most_sites[county->first_site + s];
        }
    }
}

static bool have_same_zones(const LinkingRow *a, const LinkingRow *b) {
    return a->zone_count == b->zone_count &&
           memcmp(a->zones, b->zones, a->zone_count * sizeof(size_t)) == 0;
}

/* Rows on all the sites, and on those of each kind, in the zones of each row. Branching bounds
 * them. */
static void add_site_totals(ContractRelaxation *relaxation) {
    const ContractModel *model = relaxation->model;
    unsigned kinds = 0;
    for (size_t s = 0; s < model->problem->site_count; s++) {
        kinds |= 1U << model->problem->sites[s].kind;
    }
    uint8_t *cells = ARENA_NEW(relaxation->arena, uint8_t, model->kinds);
    size_t count = 0;
    for (; kinds != 0; kinds &= kinds - 1) {
        cells[count++] = (uint8_t)site_cell(model, (size_t)__builtin_ctz(kinds));
    }
    size_t per_row = count > 1 ? count + 1 : count;
    for (size_t r = 0; count > 0 && r < model->row_count; r++) {
        const LinkingRow *row = &model->rows[r];
        PricedRow *all = relaxation->rows + model->row_count;
        while (all < relaxation->rows + relaxation->row_count && !have_same_zones(row, &all->row)) {
            all += per_row;
        }
        for (size_t n = 0; all + n == relaxation->rows + relaxation->row_count && n < per_row;
             n++) {
            relaxation->rows[relaxation->row_count++].row =
                (LinkingRow){NO_ROW,
                             ROW_SITES,
                             -INFINITY,
                             INFINITY,
                             row->zones,
                             row->zone_count,
                             .cells = n > 0 ? &cells[n - 1] : cells,
                             .cell_count = n > 0 ? 1 : count};
        }
        if (row->implied_sites > 0) {
            all->row.lower = larger(all->row.lower, row->implied_sites * model->site_unit);
        }
    }
}

void contracts_relaxation_start(ContractRelaxation *relaxation, const ContractModel *model,
                                Arena *arena) {
    *relaxation = (ContractRelaxation){
        .model = model,
        .arena = arena,
        .pricer = {.model = model,
                   .multipliers = ARENA_NEW(arena, double, model->problem->row_count)},
        .zones = ARENA_NEW(arena, Zone, model->zone_count),
        .subproblems = ARENA_NEW(arena, Subproblem, model->problem->county_count),
        .rows = ARENA_NEW(arena, PricedRow, model->row_count * (2 + model->kinds)),
        .row_count = model->row_count,
    };
    for (size_t r = 0; r < model->row_count; r++) {
        relaxation->rows[r].row = model->rows[r];
        relaxation->rows[r].row.upper = model->rows[r].implied_upper;
    }
    add_site_totals(relaxation);
    start_zones(relaxation);
    relaxation->scope.rows = ARENA_NEW(arena, PricedRow *, relaxation->row_count);
    relaxation->simplex = contracts_master_new(relaxation);
}

static void swap_patterns(Subproblem *subproblem, size_t a, size_t b) {
    SitePattern *pattern = subproblem->patterns[a];
    subproblem->patterns[a] = subproblem->patterns[b];
    subproblem->patterns[b] = pattern;
}

void contracts_sift_patterns(const ContractRelaxation *relaxation, Subproblem *subproblem) {
    subproblem->active = 0;
    for (size_t n = 0; n < subproblem->count; n++) {
        SitePattern *pattern = subproblem->patterns[n];
        bool stays = pattern->entry.last_used + IDLE_ROUNDS >= relaxation->round;
        for (size_t s = 0; s < subproblem->county->site_count; s++) {
            stays = stays && pattern->sites[s] >= subproblem->box.least[s] &&
                    pattern->sites[s] <= subproblem->box.most[s];
        }
        pattern->entry.weight = 0;
        if (stays) {
            swap_patterns(subproblem, n, subproblem->active++);
        }
    }
}

static SitePattern *new_pattern(const ContractRelaxation *relaxation, Subproblem *subproblem) {
    const ContractModel *model = relaxation->model;
    const CountyModel *county = subproblem->county;
    SitePattern *pattern = ARENA_NEW(relaxation->arena, SitePattern, 1);
    pattern->subproblem = subproblem;
    pattern->uses = ARENA_NEW(relaxation->arena, double, model->cells);
    pattern->blocks = ARENA_NEW(relaxation->arena, PlaceBlock, subproblem->block_count);
    size_t years = years_in_block(model, county);
    for (size_t b = 0; b < subproblem->block_count; b++) {
        size_t cells = years * model->classes;
        pattern->blocks[b] = (PlaceBlock){
            .pattern = pattern,
            .first_cell = b * model->classes,
            .cell_count = cells,
            .first_offer = county->curves[b].first,
            .offer_count = years > 1 ? county->offer_count : county->curves[b].count,
            .columns = ARENA_NEW(relaxation->arena, PlaceColumn *, cells + SPARE_COLUMNS),
        };
    }
    return pattern;
}

static void set_sites(const ContractModel *model, SitePattern *pattern, const int *sites) {
    const CountyModel *county = pattern->subproblem->county;
    memcpy(pattern->sites, sites, sizeof pattern->sites);
    memset(pattern->uses, 0, model->cells * sizeof(double));
    for (size_t s = 0; s < county->site_count; s++) {
        const SiteOption *site = &county->sites[s];
        pattern->uses[site_cell(model, site->kind)] += sites[s] * model->site_unit;
        for (size_t year = 0; year < model->years; year++) {
            pattern->uses[dollar_cell(model, year, site->kind)] += sites[s] * site->cost[year];
        }
    }
    for (size_t b = 0; b < pattern->subproblem->block_count; b++) {
        pattern->blocks[b].count = 0;
    }
}

/* The index of the pattern with those sites, which is made if there is none. */
static size_t find_pattern(ContractRelaxation *relaxation, Subproblem *subproblem,
                           const int *sites) {
    size_t oldest = 0;
    for (size_t n = 0; n < subproblem->count; n++) {
        const SitePattern *pattern = subproblem->patterns[n];
        if (memcmp(pattern->sites, sites, sizeof pattern->sites) == 0) {
            return n;
        }
        oldest =
            pattern->entry.last_used < subproblem->patterns[oldest]->entry.last_used ? n : oldest;
    }
    if (subproblem->count < KEPT_PATTERNS ||
        subproblem->patterns[oldest]->entry.last_used + IDLE_ROUNDS / 2 >= relaxation->round) {
        subproblem->patterns =
            arena_grow(relaxation->arena, subproblem->patterns, &subproblem->capacity,
                       subproblem->count + 1, sizeof(SitePattern *));
        oldest = subproblem->count++;
        subproblem->patterns[oldest] = new_pattern(relaxation, subproblem);
    }
    set_sites(relaxation->model, subproblem->patterns[oldest], sites);
    return oldest;
}

/* Room for a column that costs `reduced`, or NULL if the block has one as cheap. */
static PlaceColumn *room_for(const ContractRelaxation *relaxation, PlaceBlock *block,
                             double reduced) {
    const double *prices = block->pattern->subproblem->zone->prices;
    PlaceColumn *oldest = block->columns[0];
    for (size_t c = 0; c < block->count; c++) {
        PlaceColumn *column = block->columns[c];
        double charge = charge_for(block, column, prices);
        if (column->objective + charge - CHEAPER * (fabs(column->objective) + fabs(charge)) <=
            reduced) {
            column->entry.last_used = relaxation->round;
            return NULL;
        }
        oldest = column->entry.last_used < oldest->entry.last_used ? column : oldest;
    }
    if (block->count == block->cell_count + SPARE_COLUMNS) {
        return oldest;
    }
    if (block->columns[block->count] == NULL) {
        size_t values = block->cell_count + block->offer_count;
        block->columns[block->count] =
            arena_allocate(relaxation->arena, 1, sizeof(PlaceColumn) + values * sizeof(double));
    }
    return block->columns[block->count++];
}

static bool add_column(const ContractRelaxation *relaxation, PlaceBlock *block, size_t first_year,
                       const CountyChoice *choice) {
    const Subproblem *subproblem = block->pattern->subproblem;
    const CountyModel *county = subproblem->county;
    size_t classes = relaxation->model->classes;
    double dollars[MAX_CELLS];
    double size = 0;
    memset(dollars, 0, block->cell_count * sizeof(double));
    for (size_t cell = 0, year = first_year; cell < block->cell_count; cell += classes, year++) {
        const RankedCurve *curve = &county->curves[year];
        for (size_t o = curve->first; o < curve->first + curve->count; o++) {
            dollars[cell + county->offers[o].kind_class] +=
                county->offers[o].cost * choice->places[o];
            size += county->offers[o].cost * choice->places[o];
        }
    }
    double objective = choice->objectives[first_year];
    double charge = dot(dollars, subproblem->zone->prices + block->first_cell, block->cell_count);
    PlaceColumn *column = room_for(relaxation, block, objective + charge);
    if (column == NULL) {
        return false;
    }
    *column = (PlaceColumn){.entry = {.size = size, .last_used = relaxation->round},
                            .objective = objective};
    memcpy(column->values, dollars, block->cell_count * sizeof(double));
    memcpy(column->values + block->cell_count, choice->places + block->first_offer,
           block->offer_count * sizeof(double));
    return true;
}

bool contracts_add_choice(ContractRelaxation *relaxation, Subproblem *subproblem,
                          const CountyChoice *choice) {
    size_t n = find_pattern(relaxation, subproblem, choice->sites);
    SitePattern *pattern = subproblem->patterns[n];
    pattern->entry.last_used = relaxation->round;
    bool is_new = n >= subproblem->active;
    if (is_new) {
        swap_patterns(subproblem, n, subproblem->active++);
    }
    for (size_t b = 0; b < subproblem->block_count; b++) {
        is_new |= add_column(relaxation, &pattern->blocks[b], b, choice);
    }
    return is_new;
}

void contracts_mixed_places(const Subproblem *subproblem, double *places) {
    const CountyModel *county = subproblem->county;
    for (size_t o = 0; o < county->offer_count; o++) {
        places[county->offers[o].source] = 0;
    }
    for (size_t b = 0; b < subproblem->block_count; b++) {
        const PlaceBlock *block = &subproblem->key->blocks[b];
        for (size_t c = 0; c < block->count; c++) {
            const PlaceColumn *column = block->columns[c];
            for (size_t n = 0; column->entry.weight > 0 && n < block->offer_count; n++) {
                places[county->offers[block->first_offer + n].source] +=
                    column->entry.weight * column->values[block->cell_count + n];
            }
        }
    }
}
