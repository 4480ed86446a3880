/* The rounds of expected/selections.json, as they are and five times over, in processor time.
 * HiGHS is given the easier job of maximising score times dollars under the same limits. */
#include "base/random.h"
#include "bench/solve/rival.h"
#include "formats/json/values.h"
#include "ingest/grid/file.h"
#include "ingest/grid/heading.h"
#include "plan/need.h"
#include "solver/search/mps.h"
#include "solver/selection/selection.h"

#include <gmime/gmime.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

enum {
    RUNS = 5,
    GROWTH = 5,
    RIVAL_SECONDS = 120,
};

static const double HIGHS_USUAL_GAP = 1e-4;
static const double A_FEW_DOLLARS = 5;

typedef struct {
    const json_t *application;
    double score;
    double size;
    size_t position;
} Entry;

typedef struct {
    Region *ohio;
    const double *need;
    Entry *entries;
    Round round;
    Arena arena;
} Bench;

static double milliseconds_of(int who) {
    struct rusage usage;
    getrusage(who, &usage);
    return 1e3 * (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           1e-3 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
}

static double field(const json_t *object, const char *name) {
    return number_from_json(json_object_get(object, name));
}

static void load_ohio(Bench *bench, const char *path) {
    static const Source typed = {.standing = STANDING_OWN};
    FILE *file = fopen(path, "r");
    char *text = NULL;
    size_t room = 0;
    ssize_t size = file != NULL ? getdelim(&text, &room, '\0', file) : -1;
    GridFile grid = {0};
    require(size > 0 && grid_file_read(text, (size_t)size, &grid, &(Error){0}), path);
    const Sheet *sheet = grid.sheet_count > 0 ? grid.sheets : &(Sheet){0};
    bench->ohio = region_new(&bench->arena, "OH");
    for (size_t row = 1; row < sheet->row_count; row++) {
        const char *fips = arena_format(&bench->arena, "%s", sheet_text(sheet, row, 1));
        for (size_t f = 0; f < COUNTY_FIELD_COUNT && strncmp(fips, "39", 2) == 0; f++) {
            size_t column = heading_column(sheet, 0, COUNTY_FIELDS[f].name);
            double number = cell_number(sheet_cell(sheet, row, column)).value;
            region_county(bench->ohio, fips)->of[f] =
                (Value){number, isnan(number) ? NULL : &typed};
        }
    }
    bench->need = shares_of_region(bench->ohio, &bench->arena).need;
    grid_file_free(&grid);
    free(text);
    fclose(file);
}

static bool allows(const json_t *list, const json_t *value) {
    bool has = list == NULL;
    for (size_t i = 0; i < json_array_size(list); i++) {
        has = has || json_equal(json_array_get(list, i), value);
    }
    return has;
}

static double share_in(const Bench *bench, const json_t *limit, const json_t *application) {
    const json_t *counties = json_object_get(application, "counties");
    double inside = 0;
    double all = 0;
    for (size_t c = 0; c < json_array_size(counties); c++) {
        const json_t *code = json_array_get(counties, c);
        const RegionCounty *county = region_find_county(bench->ohio, json_string_value(code));
        double need = bench->need[county - bench->ohio->counties];
        all += need;
        inside += allows(json_object_get(limit, "counties"), code) ? need : 0;
    }
    return allows(json_object_get(limit, "programmes"), json_object_get(application, "programme"))
               ? inside / all
               : 0;
}

static int by_score(const void *left, const void *right) {
    const Entry *a = left;
    const Entry *b = right;
    return a->score != b->score ? (a->score < b->score) - (a->score > b->score)
                                : (a->position > b->position) - (a->position < b->position);
}

/* Further copies of an application have another's score and another size. */
static void build_round(Bench *bench, const json_t *request, size_t copies) {
    const json_t *applications = json_object_get(request, "applications");
    const json_t *given = json_object_get(request, "limits");
    size_t own = json_array_size(applications);
    size_t rows = json_array_size(given) + 1;
    Random random = {1};
    bench->entries = ARENA_NEW(&bench->arena, Entry, copies * own);
    for (size_t a = 0; a < copies * own; a++) {
        size_t scored = a < own ? a : random_index(&random, own);
        bench->entries[a] = (Entry){json_array_get(applications, a % own),
                                    field(json_array_get(applications, scored), "score"),
                                    a < own ? 1 : random_between(&random, 0.5, 1.5), a};
    }
    qsort(bench->entries, copies * own, sizeof(Entry), by_score);
    double budget = (double)copies * field(request, "annual_budget");
    MoneyLimit *limits = ARENA_NEW(&bench->arena, MoneyLimit, rows);
    for (size_t k = 0; k < rows; k++) {
        limits[k].least = budget * fmax(field(json_array_get(given, k), "min_share"), 0);
        double most = k + 1 < rows ? field(json_array_get(given, k), "max_share") : 1;
        limits[k].most = fmin(budget * most, INFINITY);
    }
    Ask *asks = ARENA_NEW(&bench->arena, Ask, copies * own);
    for (size_t a = 0; a < copies * own; a++) {
        const Entry *entry = &bench->entries[a];
        LimitShare *shares = ARENA_NEW(&bench->arena, LimitShare, rows);
        double most = field(entry->application, "annual_budget");
        double least = fmin(field(entry->application, "least_award"), most);
        asks[a] = (Ask){round(entry->size * least), round(entry->size * most), shares, 0};
        for (size_t k = 0; k < rows; k++) {
            double share = share_in(bench, json_array_get(given, k), entry->application);
            shares[asks[a].share_count] = (LimitShare){k, share};
            asks[a].share_count += share > 0;
        }
    }
    bench->round = (Round){asks, copies * own, limits, .limit_count = rows};
}

/* In thousands of dollars. A whole award is a binary for its least and a continuous rest. */
static void describe(Mps *mps, void *context, size_t part) {
    const Bench *bench = context;
    for (size_t k = 0; part == 0 && k < bench->round.limit_count; k++) {
        MoneyLimit limit = bench->round.limits[k];
        mps_row(mps, limit.least > 0 ? limit.least / 1e3 : -INFINITY, limit.most / 1e3, "l%zu", k);
    }
    const Ask *ask = &bench->round.asks[part];
    double sizes[] = {ask->least / 1e3, (ask->most - ask->least) / 1e3};
    if (sizes[1] > 0) {
        mps_row(mps, -INFINITY, 0, "rest%zu", part);
    }
    for (size_t c = 0; c < 2 && sizes[c] > 0; c++) {
        double cost = -bench->entries[part].score * sizes[c];
        mps_column(mps, (MpsColumn){cost, 0, 1, c == 0}, "x%zu_%zu", c, part);
        mps_entry(mps, sizes[1] > 0 ? 2.0 * (double)c - 1 : 0, "rest%zu", part);
        for (size_t p = 0; p < ask->share_count; p++) {
            mps_entry(mps, ask->shares[p].share * sizes[c], "l%zu", ask->shares[p].limit);
        }
    }
}

static void keep(void *context) {
    (void)context;
}

static size_t read_model(void *mps, char *buffer, size_t size) {
    return mps_read(mps, buffer, size);
}

/* Its processor time, or what it reports without reading the file if that is less. */
static double time_highs(Bench *bench) {
    Mps *mps = mps_open((MpsModel){"", 0, bench->round.ask_count, describe, keep, bench});
    double before = milliseconds_of(RUSAGE_CHILDREN);
    Timing told =
        rival_run(RIVAL_HIGHS, (ModelText){read_model, mps}, HIGHS_USUAL_GAP, RIVAL_SECONDS);
    mps_close(mps);
    return fmin(told.milliseconds, milliseconds_of(RUSAGE_CHILDREN) - before);
}

static size_t count_differing(const Bench *bench, const Selection *selection,
                              const json_t *awards) {
    size_t count = 0;
    for (size_t a = 0; a < bench->round.ask_count; a++) {
        const char *id = json_string_value(json_object_get(bench->entries[a].application, "id"));
        count += fabs(selection->decisions[a].award - fmax(field(awards, id), 0)) > A_FEW_DOLLARS;
    }
    return count;
}

static void measure(Bench *bench, const json_t *known, size_t copies, bool with_highs) {
    build_round(bench, json_object_get(known, "request"), copies);
    Selection selection;
    double times[RUNS];
    for (size_t run = 0; run < RUNS; run++) {
        Error error = {0};
        double before = milliseconds_of(RUSAGE_SELF);
        require(selection_solve(&bench->round, NULL, &bench->arena, &selection, &error) &&
                    selection.decisions != NULL &&
                    selection_check(&bench->round, selection.decisions, &error),
                error.detail);
        times[run] = milliseconds_of(RUSAGE_SELF) - before;
    }
    sort_numbers(times, RUNS);
    printf("%12zu %6zu %9.2f %9.0f %8zu %6zu %-6s", bench->round.ask_count,
           bench->round.limit_count - 1, times[RUNS / 2], with_highs ? time_highs(bench) : NAN,
           selection.searches, selection.nodes, selection.is_proven ? "yes" : "no");
    if (copies == 1) {
        printf(" %6zu", count_differing(bench, &selection, json_object_get(known, "awards")));
    }
    printf("\n");
}

int main(int argc, char **argv) {
    Bench bench = {0};
    const char *folder = getenv("HAVEN_SHARED_DATA");
    folder = folder != NULL ? folder : "../shared/data";
    json_t *rounds =
        json_load_file(arena_format(&bench.arena, "%s/expected/selections.json", folder), 0, NULL);
    require(rounds != NULL, "Set HAVEN_SHARED_DATA to the folder of expected/selections.json.");
    bool with_highs = argc < 2 || strcmp(argv[1], "alone") != 0;
    g_mime_init();
    load_ohio(&bench, arena_format(&bench.arena, "%s/nation/counties.csv", folder));
    setvbuf(stdout, NULL, _IOLBF, 0);
    printf("applications limits  Haven ms  HiGHS ms searches  nodes proven differ\n");
    for (size_t r = 0; r < json_array_size(rounds); r++) {
        measure(&bench, json_array_get(rounds, r), 1, with_highs);
        measure(&bench, json_array_get(rounds, r), GROWTH, false);
    }
    json_decref(rounds);
    arena_free(&bench.arena);
    return EXIT_SUCCESS;
}
