#include "server/sitings/neighbours.h"

#include "db/regions.h"
#include "formats/regions/tables.h"
#include "plan/siting/vicinity.h"
#include "server/demo/demo.h"
#include "server/regions/store.h"

#include <string.h>

#define NEIGHBOUR_PREFIX "sites of "

static const Input *input_named(const Inputs *inputs, const char *owner, Table table) {
    for (const Input *input = inputs->items; input < inputs->items + inputs->count; input++) {
        if (strcmp(input->owner, owner) == 0 && strcmp(input->name, TABLE_NAMES[table]) == 0) {
            return input;
        }
    }
    return NULL;
}

static bool use_sites_of(Submission *submission, const char *region, const char *other,
                         Error *error) {
    Inputs tables = {0};
    if (!db_inputs_of_region(submission->db, submission->arena, other, &tables, error)) {
        return false;
    }
    const Input *sites = tables.count > 0 ? input_named(&tables, other, TABLE_SITES) : NULL;
    if (sites != NULL) {
        Input borrowed = {region, arena_format(submission->arena, NEIGHBOUR_PREFIX "%s", other),
                          sites->digest};
        snapshot_add(submission->snapshot, &(Inputs){.items = &borrowed, .count = 1}, NULL);
    }
    return true;
}

/* The demo's clinics are made up, so it is nobody's neighbour. */
bool submission_use_neighbours(Submission *submission, const char *region, Error *error) {
    if (snapshot_has(submission->inherited, region) || strcmp(region, DEMO_REGION) == 0 ||
        input_named(snapshot_inputs(submission->snapshot), region, TABLE_TRACTS) == NULL) {
        return true;
    }
    RegionRecords regions;
    bool succeeded = db_regions_list(submission->db, submission->arena, &regions, error);
    for (size_t r = 0; succeeded && r < regions.count; r++) {
        const char *other = regions.items[r].id;
        succeeded = strcmp(other, region) == 0 || strcmp(other, DEMO_REGION) == 0 ||
                    use_sites_of(submission, region, other, error);
    }
    return succeeded;
}

void siting_inputs_within(Snapshot *snapshot, const char *region, double miles, Arena *arena,
                          SitingInputs *inputs) {
    inputs->region = region_read_snapshot(snapshot, region, SITING_TABLES, arena);
    Vicinity vicinity = vicinity_of(inputs->region, miles);
    const Inputs *held = snapshot_inputs(snapshot);
    const Region **neighbours = ARENA_NEW(arena, const Region *, held->count);
    inputs->neighbours = neighbours;
    size_t prefix = strlen(NEIGHBOUR_PREFIX);
    for (size_t i = 0; i < held->count; i++) {
        const char *name = held->items[i].name;
        if (strcmp(held->items[i].owner, region) == 0 &&
            strncmp(name, NEIGHBOUR_PREFIX, prefix) == 0 &&
            vicinity_may_hold(&vicinity, name + prefix)) {
            Region *neighbour = region_new(arena, arena_format(arena, "%s", name + prefix));
            table_read(snapshot_table(snapshot, region, name), TABLE_SITES, neighbour);
            neighbours[inputs->neighbour_count++] = neighbour;
        }
    }
}
