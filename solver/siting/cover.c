#include "solver/siting/cover.h"

#include <math.h>

enum {
    MOST_RUNS = 16 * 1000 * 1000 /* 128 MB */
};

/* Of the whole weight: far above the rounding of a running total, and far below one person. */
static const double TOLERANCE = 1e-12;

/* The demands of one radius. */
typedef struct {
    SpotIndex index;
    double reach;
    uint32_t first_demand;
} Ring;

static double reach_at(const SitingProblem *problem, size_t radius) {
    return squared_chord_of_miles(siting_reach(problem->radii[radius]));
}

static void open_sites(Geometry *geometry, const SpotIndex *sites) {
    for (size_t h = 0; sites->count > 0 && h < geometry->problem->home_count; h++) {
        double distance = spot_index_nearest(sites, &geometry->homes[h]).squared_chord;
        geometry->to_open[h] = distance < geometry->to_open[h] ? distance : geometry->to_open[h];
    }
}

Geometry geometry_new(const SitingProblem *problem, Arena *arena) {
    Geometry geometry = {
        .problem = problem,
        .homes = ARENA_NEW(arena, Spot, problem->home_count),
        .candidates = ARENA_NEW(arena, Spot, problem->candidate_count),
        .to_open = ARENA_NEW(arena, double, problem->home_count),
    };
    for (size_t h = 0; h < problem->home_count; h++) {
        geometry.homes[h] = spot_of(problem->homes[h].location);
        geometry.to_open[h] = INFINITY;
    }
    for (size_t c = 0; c < problem->candidate_count; c++) {
        geometry.candidates[c] = spot_of(problem->candidates[c].location);
    }
    SpotIndex existing = spot_index_of_locations(problem->existing, problem->existing_count, arena);
    open_sites(&geometry, &existing);
    return geometry;
}

void geometry_open_kept(Geometry *geometry, Arena *arena) {
    IndexedSpot *spots = ARENA_NEW(arena, IndexedSpot, siting_total_quota(geometry->problem));
    size_t count = 0;
    for (size_t c = 0; c < geometry->problem->candidate_count; c++) {
        if (geometry->problem->candidates[c].is_kept) {
            spots[count++] = (IndexedSpot){geometry->candidates[c], c};
        }
    }
    SpotIndex kept = spot_index_new(spots, count, arena);
    open_sites(geometry, &kept);
}

double geometry_weight_in_reach(const Geometry *geometry) {
    const SitingProblem *problem = geometry->problem;
    double sum = 0;
    for (size_t r = 0; r < problem->radius_count; r++) {
        double reach = reach_at(problem, r);
        for (size_t h = 0; h < problem->home_count; h++) {
            sum += geometry->to_open[h] <= reach ? problem->homes[h].weight : 0;
        }
    }
    return sum / (double)problem->radius_count;
}

static Ring add_ring(const Geometry *geometry, size_t radius, Arena *arena, Cover *cover) {
    const SitingProblem *problem = geometry->problem;
    Ring ring = {.reach = reach_at(problem, radius), .first_demand = (uint32_t)cover->demand_count};
    IndexedSpot *spots = ARENA_NEW(arena, IndexedSpot, problem->home_count);
    size_t count = 0;
    for (size_t h = 0; h < problem->home_count; h++) {
        if (geometry->to_open[h] > ring.reach && problem->homes[h].weight > 0) {
            spots[count++] = (IndexedSpot){geometry->homes[h], h};
        }
    }
    ring.index = spot_index_new(spots, count, arena);
    for (size_t s = 0; s < count; s++) {
        double weight = problem->homes[spots[s].id].weight / (double)problem->radius_count;
        cover->weights[cover->demand_count++] = weight;
    }
    return ring;
}

/* A counting sort by group. */
static void add_columns(const SitingProblem *problem, bool kept_are_open, Arena *arena,
                        Cover *cover) {
    size_t *next = ARENA_NEW(arena, size_t, problem->group_count + 1);
    for (size_t c = 0; c < problem->candidate_count; c++) {
        const Candidate *candidate = &problem->candidates[c];
        if (kept_are_open && candidate->is_kept) {
            cover->quotas[candidate->group]--;
        } else {
            next[candidate->group + 1]++;
        }
    }
    for (size_t g = 0; g < problem->group_count; g++) {
        next[g + 1] += next[g];
    }
    cover->column_count = next[problem->group_count];
    for (size_t c = 0; c < problem->candidate_count; c++) {
        size_t group = problem->candidates[c].group;
        if (!(kept_are_open && problem->candidates[c].is_kept)) {
            cover->columns[next[group]++] = (CoverColumn){.candidate = c, .group = group};
        }
    }
}

static size_t find_runs(const Ring *rings, size_t ring_count, const Spot *centre, Run *runs) {
    size_t count = 0;
    for (const Ring *ring = rings; ring < rings + ring_count; ring++) {
        size_t end = count + spot_index_within(&ring->index, centre, ring->reach, runs + count);
        for (; count < end; count++) {
            runs[count].from += ring->first_demand;
            runs[count].to += ring->first_demand;
        }
    }
    return count;
}

bool cover_build(const Geometry *geometry, bool kept_are_open, Arena *arena, Cover *cover,
                 Error *error) {
    const SitingProblem *problem = geometry->problem;
    *cover = (Cover){
        .weights = ARENA_NEW(arena, double, problem->home_count * problem->radius_count),
        .columns = ARENA_NEW(arena, CoverColumn, problem->candidate_count),
        .quotas = arena_copy(arena, problem->quotas, problem->group_count, sizeof(size_t)),
        .group_count = problem->group_count,
    };
    Ring rings[SITING_MAX_RADII];
    for (size_t r = 0; r < problem->radius_count; r++) {
        rings[r] = add_ring(geometry, r, arena, cover);
    }
    add_columns(problem, kept_are_open, arena, cover);

    double *totals = ARENA_NEW(arena, double, cover->demand_count + 1);
    running_totals(cover->weights, cover->demand_count, totals);
    cover->tolerance = TOLERANCE * totals[cover->demand_count];
    Run *runs = ARENA_NEW(arena, Run, cover->demand_count);
    size_t all_runs = 0;
    for (size_t j = 0; j < cover->column_count && all_runs <= MOST_RUNS; j++) {
        CoverColumn *column = &cover->columns[j];
        const Spot *centre = &geometry->candidates[column->candidate];
        column->run_count = find_runs(rings, problem->radius_count, centre, runs);
        column->runs = arena_copy(arena, runs, column->run_count, sizeof(Run));
        column->weight = column_sum(column, totals);
        all_runs += column->run_count;
    }
    return all_runs <= MOST_RUNS ||
           FAIL(error, ERROR_INVALID, "siting_too_large",
                "Too many tracts are in reach of too many candidates. Use a shorter reach, fewer "
                "candidates or a smaller region.");
}

size_t cover_entry_count(const Cover *cover) {
    size_t count = 0;
    for (size_t j = 0; j < cover->column_count; j++) {
        for (size_t r = 0; r < cover->columns[j].run_count; r++) {
            count += cover->columns[j].runs[r].to - cover->columns[j].runs[r].from;
        }
    }
    return count;
}

void running_totals(const double *values, size_t count, double *totals) {
    double total = 0;
    totals[0] = 0;
    for (size_t i = 0; i < count; i++) {
        total += values[i];
        totals[i + 1] = total;
    }
}
