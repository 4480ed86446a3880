/* For each home and radius that no existing site reaches, y <= the sum of the x that would. */
#include "solver/siting/solver.h"

#include "base/memory.h"
#include "base/text.h"
#include "solver/siting/cover.h"

#include <math.h>
#include <stdlib.h>

enum {
    MOST_ENTRIES = 20 * 1000 * 1000
};

typedef struct {
    Arena arena;
    Cover cover;
    const char **names; /* of each column */
    bool *is_kept;      /* likewise */
} SitingExport;

static void describe_site(Mps *mps, const SitingExport *export, size_t j) {
    const CoverColumn *column = &export->cover.columns[j];
    mps_column(mps, (MpsColumn){.least = export->is_kept[j], .most = 1, .is_integer = true}, "x_%s",
               export->names[j]);
    mps_entry(mps, 1, "sites_%zu", column->group);
    for (size_t r = 0; r < column->run_count; r++) {
        for (uint32_t i = column->runs[r].from; i < column->runs[r].to; i++) {
            mps_entry(mps, -1, "r%u", i);
        }
    }
}

/* The parts are the groups, the sites and the demands, in that order. */
static void describe(Mps *mps, void *context, size_t part) {
    const SitingExport *export = context;
    const Cover *cover = &export->cover;
    if (part < cover->group_count) {
        mps_row(mps, -INFINITY, (double)cover->quotas[part], "sites_%zu", part);
    } else if (part < cover->group_count + cover->column_count) {
        describe_site(mps, export, part - cover->group_count);
    } else {
        size_t demand = part - cover->group_count - cover->column_count;
        mps_row(mps, -INFINITY, 0, "r%zu", demand);
        mps_column(mps, (MpsColumn){.cost = -cover->weights[demand], .most = 1}, "y%zu", demand);
        mps_entry(mps, 1, "r%zu", demand);
    }
}

static void release(void *context) {
    SitingExport *export = context;
    arena_free(&export->arena);
    free(export);
}

static bool check_size(const Cover *cover, Error *error) {
    size_t entries = cover_entry_count(cover);
    return entries <= MOST_ENTRIES ||
           FAIL(error, ERROR_INVALID, "model_too_large",
                "As one MILP this siting has %s entries, and an export may have %s. Use a "
                "shorter reach, or fewer candidates.",
                figure_count((double)entries).text, figure_count(MOST_ENTRIES).text);
}

Mps *siting_mps_open(const SitingProblem *problem, const char *const *names, Error *error) {
    if (!siting_validate(problem, error)) {
        return NULL;
    }
    SitingExport *export = allocate(1, sizeof *export);
    Arena *arena = &export->arena;
    Cover *cover = &export->cover;
    Geometry geometry = geometry_new(problem, arena);
    if (!cover_build(&geometry, false, arena, cover, error) || !check_size(cover, error)) {
        release(export);
        return NULL;
    }
    export->names = ARENA_NEW(arena, const char *, cover->column_count);
    export->is_kept = ARENA_NEW(arena, bool, cover->column_count);
    for (size_t j = 0; j < cover->column_count; j++) {
        size_t c = cover->columns[j].candidate;
        export->names[j] =
            names != NULL ? arena_format(arena, "%s", names[c]) : arena_format(arena, "%zu", c);
        export->is_kept[j] = problem->candidates[c].is_kept;
    }
    return mps_open((MpsModel){
        .comment = "* An x is 1 where a site opens. A y is 1 where a tract comes within one radius "
                   "of a site.\n* The objective is minus the weight that is added.\n",
        .part_count = cover->group_count + cover->column_count + cover->demand_count,
        .describe = describe,
        .release = release,
        .context = export,
    });
}
