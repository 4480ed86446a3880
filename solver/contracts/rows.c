/* Sorts the rows into needless, own and linking ones, and makes the classes and zones. */
#include "solver/contracts/model.h"

#include "solver/search/heap.h"

#include <math.h>
#include <string.h>

enum {
    MAX_LINKING_ROWS = 2000,
    MOST_IMPLIED_SITES = 1000,
    MAX_DUALISED = 2, /* in one list of own rows, since their searches are nested */
};

static const double WHOLE = 1e-9; /* a bound on sites that is so near a whole number is one */

typedef struct {
    ContractModel *model;
    Arena *arena;
    ContractRow *rows; /* with their masks cut to the problem, and needless bounds lifted */
    bool *is_linking;
    size_t *own; /* the rows on one county, those on the fewest kinds first */
    size_t own_count;
    int *ordered; /* scratch, for each site option */
} RowSorter;

static double most_use(const ContractModel *model, const ContractRow *row, size_t i) {
    const CountyModel *county = &model->counties[i];
    const int *sites = model->most_sites + county->first_site;
    if (row->measure == ROW_DOLLARS) {
        return contracts_reach(county, row->kinds, row->years, sites, true);
    }
    double use = 0;
    for (size_t s = 0; s < county->site_count; s++) {
        use += mask_has(row->kinds, county->sites[s].kind) ? sites[s] : 0;
    }
    return use;
}

static ContractRow trim_row(ContractModel *model, size_t r) {
    ContractRow row = model->problem->rows[r];
    row.kinds &= (1U << model->kinds) - 1;
    row.years &= (1U << model->years) - 1;
    if (row.measure == ROW_SITES) {
        row.lower = ceil(row.lower - WHOLE);
        row.upper = floor(row.upper + WHOLE);
    }
    double enough = larger(row.lower, isfinite(row.upper) ? row.upper : 0);
    double most = 0;
    for (size_t n = 0; n < row_size(model->problem, &row) && most <= enough; n++) {
        most += most_use(model, &row, row_county(&row, n));
    }
    if (larger(row.lower, 0) > smaller(row.upper, most) + ROW_TOLERANCE) {
        model->is_infeasible = true;
    }
    row.upper = larger(row.upper, 0);
    row.lower = smaller(row.lower, smaller(row.upper, most));
    row.lower = row.lower > 0 ? row.lower : -INFINITY;
    row.upper = row.upper < most ? row.upper : INFINITY;
    return row;
}

static unsigned kinds_of_class(const ContractModel *model, size_t kind_class) {
    unsigned kinds = 0;
    for (size_t kind = 0; kind < model->kinds; kind++) {
        kinds |= (unsigned)(model->class_of[kind] == kind_class) << kind;
    }
    return kinds;
}

/* Splits the classes that `kinds` cuts through, and says whether there were any. */
static bool split_classes(ContractModel *model, unsigned kinds) {
    size_t before = model->classes;
    for (size_t kind_class = 0; kind_class < before; kind_class++) {
        unsigned members = kinds_of_class(model, kind_class);
        if ((members & kinds) == 0 || (members & ~kinds) == 0) {
            continue;
        }
        for (size_t kind = 0; kind < model->kinds; kind++) {
            if (mask_has(members & kinds, kind)) {
                model->class_of[kind] = (uint8_t)model->classes;
            }
        }
        model->classes++;
    }
    return model->classes > before;
}

static bool has_one_year(const ContractRow *row) {
    return (row->years & (row->years - 1)) == 0;
}

static CountyRows *list_for(const RowSorter *sorter, const ContractRow *row) {
    CountyModel *county = &sorter->model->counties[row_county(row, 0)];
    if (county->own == NULL) {
        county->own = ARENA_NEW(sorter->arena, OwnRows, 1);
    }
    if (row->measure == ROW_SITES) {
        return &county->own->on_sites;
    }
    return has_one_year(row) ? &county->own->by_year[__builtin_ctz(row->years)]
                             : &county->own->across_years;
}

/* Whether the row only narrows the offers of one class, and crosses no other such row. */
static bool is_direct(const ContractModel *model, const ContractRow *row, const CountyRows *list) {
    unsigned members = kinds_of_class(model, model->class_of[__builtin_ctz(row->kinds)]);
    bool nests = has_one_year(row) && (row->kinds & ~members) == 0;
    for (size_t n = list->dualised; nests && n < list->count; n++) {
        unsigned shared = list->items[n].kinds & row->kinds;
        nests = shared == 0 || shared == list->items[n].kinds;
    }
    return nests;
}

/* False if it had to split a class, which undoes what was decided of earlier rows. */
static bool place_own_row(RowSorter *sorter, size_t r) {
    const ContractRow *row = &sorter->rows[r];
    CountyRows *list = list_for(sorter, row);
    bool is_dualised = row->measure == ROW_DOLLARS && !is_direct(sorter->model, row, list);
    if (is_dualised && split_classes(sorter->model, row->kinds)) {
        return false;
    }
    sorter->is_linking[r] = is_dualised && list->dualised == MAX_DUALISED;
    if (sorter->is_linking[r]) {
        return true;
    }
    list->items =
        arena_grow(sorter->arena, list->items, &list->capacity, list->count + 1, sizeof(CountyRow));
    size_t at = is_dualised ? list->dualised++ : list->count;
    memmove(list->items + at + 1, list->items + at, (list->count++ - at) * sizeof(CountyRow));
    list->items[at] = (CountyRow){r, row->kinds, row->years, row->lower, row->upper};
    return true;
}

static void place_own_rows(RowSorter *sorter) {
    size_t placed = 0;
    while (placed < sorter->own_count) {
        placed = place_own_row(sorter, sorter->own[placed]) ? placed + 1 : 0;
        for (size_t i = 0; placed == 0 && i < sorter->model->problem->county_count; i++) {
            sorter->model->counties[i].own = NULL;
        }
    }
}

/* Moves each row's counties to new zones, and then numbers the zones that are left. */
static void make_zones(const RowSorter *sorter) {
    ContractModel *model = sorter->model;
    const ContractProblem *problem = model->problem;
    size_t *renamed = ARENA_NEW(sorter->arena, size_t, 2 * problem->county_count + 2);
    model->zone_count = 1;
    for (size_t r = 0; r < problem->row_count; r++) {
        const ContractRow *row = &sorter->rows[r];
        if (!sorter->is_linking[r] || row->counties == NULL) {
            continue;
        }
        for (size_t n = 0; n < row->county_count; n++) {
            model->counties[row->counties[n]].zone += model->zone_count;
        }
        memset(renamed, 0, 2 * model->zone_count * sizeof(size_t));
        model->zone_count = 0;
        for (CountyModel *county = model->counties;
             county < model->counties + problem->county_count; county++) {
            if (renamed[county->zone] == 0) {
                renamed[county->zone] = ++model->zone_count;
            }
            county->zone = renamed[county->zone] - 1;
        }
    }
}

/* Zones are numbered in the order of their first counties, and a row has all of a zone or none. */
static void list_zones(const RowSorter *sorter, const ContractRow *row, LinkingRow *linking) {
    const ContractModel *model = sorter->model;
    size_t size = row_size(model->problem, row);
    size_t *zones =
        ARENA_NEW(sorter->arena, size_t, size < model->zone_count ? size : model->zone_count);
    for (size_t n = 0; n < size && linking->zone_count < model->zone_count; n++) {
        size_t zone = model->counties[row_county(row, n)].zone;
        if (linking->zone_count == 0 || zone > zones[linking->zone_count - 1]) {
            zones[linking->zone_count++] = zone;
        }
    }
    linking->zones = zones;
}

/* Claims a floor's counties and years, unless an earlier floor has any of them. */
static bool claim(const ContractRow *row, unsigned *claimed) {
    for (size_t n = 0; n < row->county_count; n++) {
        if ((claimed[row->counties[n]] & row->years) != 0) {
            return false;
        }
    }
    for (size_t n = 0; n < row->county_count; n++) {
        claimed[row->counties[n]] |= row->years;
    }
    return true;
}

/* Floors that share out nearly all of a budget are ceilings too, which prices alone cannot see. */
static void imply_ceilings(const RowSorter *sorter, const ContractRow *budget) {
    ContractModel *model = sorter->model;
    unsigned *claimed = ARENA_NEW(sorter->arena, unsigned, model->problem->county_count);
    bool *is_apart = ARENA_NEW(sorter->arena, bool, model->problem->row_count);
    double spare = budget->upper;
    for (size_t r = 0; r < model->problem->row_count; r++) {
        const ContractRow *row = &sorter->rows[r];
        is_apart[r] = row->measure == ROW_DOLLARS && row->lower > 0 && row->counties != NULL &&
                      (row->years & ~budget->years) == 0 && (row->kinds & ~budget->kinds) == 0 &&
                      claim(row, claimed);
        spare -= is_apart[r] ? row->lower : 0;
    }
    for (LinkingRow *row = model->rows; row < model->rows + model->row_count; row++) {
        if (is_apart[row->source]) {
            row->implied_upper = smaller(row->implied_upper, row->lower + larger(spare, 0));
        }
    }
}

/* The dollars that one more of a site could add to a row. Each adds no more than the last. */
static double next_site_dollars(const ContractModel *model, const ContractRow *row, size_t s,
                                int ordered) {
    const CountyModel *county = &model->counties[model->problem->sites[s].county];
    int sites[CONTRACT_MAX_KINDS] = {0};
    sites[s - county->first_site] = ordered;
    double before = contracts_reach(county, row->kinds, row->years, sites, true);
    sites[s - county->first_site] += ordered < model->most_sites[s];
    return contracts_reach(county, row->kinds, row->years, sites, true) - before;
}

/* A floor above today's room needs whole sites, where prices would make do with fractions. */
static int sites_for_floor(const RowSorter *sorter, const ContractRow *row) {
    const ContractModel *model = sorter->model;
    double owed = row->lower - 2 * ROW_TOLERANCE;
    Heap largest = {0};
    for (size_t n = 0; owed > 0 && n < row_size(model->problem, row); n++) {
        const CountyModel *county = &model->counties[row_county(row, n)];
        owed -= contracts_reach(county, row->kinds, row->years, (int[CONTRACT_MAX_KINDS]){0}, true);
        for (size_t s = county->first_site; s < county->first_site + county->site_count; s++) {
            sorter->ordered[s] = 0;
            heap_push(&largest, -next_site_dollars(model, row, s, 0), &sorter->ordered[s]);
        }
    }
    int count = 0;
    for (; owed > 0 && heap_least_key(&largest) < 0 && count < MOST_IMPLIED_SITES; count++) {
        owed += heap_least_key(&largest);
        int *ordered = heap_pop(&largest);
        size_t s = (size_t)(ordered - sorter->ordered);
        heap_push(&largest, -next_site_dollars(model, row, s, ++*ordered), ordered);
    }
    heap_free(&largest);
    return count;
}

static LinkingRow link_row(const RowSorter *sorter, size_t r) {
    const ContractModel *model = sorter->model;
    const ContractRow *row = &sorter->rows[r];
    double unit = row->measure == ROW_SITES ? model->site_unit : 1;
    LinkingRow linking = {r, row->measure, .lower = row->lower * unit, .upper = row->upper * unit};
    linking.implied_upper = linking.upper;
    linking.implied_sites = row->measure == ROW_DOLLARS ? sites_for_floor(sorter, row) : 0;
    bool has_cell[MAX_CELLS] = {false};
    for (size_t kind = 0; kind < model->kinds; kind++) {
        for (size_t year = 0; mask_has(row->kinds, kind) && year < model->years; year++) {
            has_cell[site_cell(model, kind)] = row->measure == ROW_SITES;
            has_cell[dollar_cell(model, year, kind)] =
                row->measure == ROW_DOLLARS && mask_has(row->years, year);
        }
    }
    uint8_t *cells = ARENA_NEW(sorter->arena, uint8_t, model->cells);
    for (size_t cell = 0; cell < model->cells; cell++) {
        if (has_cell[cell]) {
            cells[linking.cell_count++] = (uint8_t)cell;
        }
    }
    linking.cells = cells;
    list_zones(sorter, row, &linking);
    return linking;
}

static bool is_needed(const ContractRow *row) {
    return isfinite(row->lower) || isfinite(row->upper);
}

static void find_own_rows(RowSorter *sorter) {
    size_t row_count = sorter->model->problem->row_count;
    for (size_t r = 0; r < row_count; r++) {
        const ContractRow *row = &sorter->rows[r];
        /* In a region of one county, a year's budget is that county's own too. */
        bool may_be_own =
            row->counties != NULL || (row->measure == ROW_DOLLARS && has_one_year(row));
        sorter->is_linking[r] =
            is_needed(row) && (!may_be_own || row_size(sorter->model->problem, row) > 1);
        if (sorter->is_linking[r] && row->measure == ROW_DOLLARS) {
            split_classes(sorter->model, row->kinds);
        }
    }
    for (int kinds = 1; kinds <= (int)sorter->model->kinds; kinds++) {
        for (size_t r = 0; r < row_count; r++) {
            const ContractRow *row = &sorter->rows[r];
            if (is_needed(row) && !sorter->is_linking[r] &&
                __builtin_popcount(row->kinds) == kinds) {
                sorter->own[sorter->own_count++] = r;
                sorter->model->has_own_dollars |= row->measure == ROW_DOLLARS;
                sorter->model->has_own_sites |= row->measure == ROW_SITES;
            }
        }
    }
}

bool contracts_sort_rows(ContractModel *model, Arena *arena, Error *error) {
    size_t row_count = model->problem->row_count;
    RowSorter sorter = {
        .model = model,
        .arena = arena,
        .rows = ARENA_NEW(arena, ContractRow, row_count),
        .is_linking = ARENA_NEW(arena, bool, row_count),
        .own = ARENA_NEW(arena, size_t, row_count),
        .ordered = ARENA_NEW(arena, int, model->problem->site_count),
    };
    for (size_t r = 0; r < row_count; r++) {
        sorter.rows[r] = trim_row(model, r);
    }
    model->classes = 1;
    find_own_rows(&sorter);
    place_own_rows(&sorter);
    model->cells = model->years * model->classes + model->kinds;

    size_t linking = 0;
    for (size_t r = 0; r < row_count; r++) {
        linking += sorter.is_linking[r];
    }
    if (linking > MAX_LINKING_ROWS) {
        return FAIL(error, ERROR_INVALID, "too_many_limits",
                    "The budgets and the limits on groups of counties come to %zu, counting each "
                    "once for each year that differs, and the most is %d.",
                    linking, MAX_LINKING_ROWS);
    }
    make_zones(&sorter);
    model->rows = ARENA_NEW(arena, LinkingRow, linking);
    for (size_t r = 0; r < row_count; r++) {
        if (sorter.is_linking[r]) {
            model->rows[model->row_count++] = link_row(&sorter, r);
        }
    }
    for (const ContractRow *row = sorter.rows; row < sorter.rows + row_count; row++) {
        if (model->zone_count > 1 && row->measure == ROW_DOLLARS && row->counties == NULL &&
            isfinite(row->upper)) {
            imply_ceilings(&sorter, row);
        }
    }
    return true;
}
