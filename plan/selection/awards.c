/* Ranks a competition's entrants, has the solver go down the ranking, and gives each a verdict. */
#include "plan/selection/selection.h"

#include "solver/search/heap.h"

#include <float.h>
#include <math.h>

/* The entrants that take part: those that are kept, and then the rest, each by score. */
typedef struct {
    const Entrant **entrants;
    size_t count;
    size_t kept;
    size_t turn;
    Supplied supplied;
    Heap waiting; /* of places in `entrants`, by keys that may since have risen */
} LineUp;

static StoppedBy ruled_out_by(const Competition *competition, const Entrant *entrant,
                              bool with_overrides) {
    double least = competition->settings.min_score;
    if (with_overrides && (entrant->is_kept || entrant->is_excluded)) {
        return entrant->is_kept ? STOPPED_BY_NOTHING : STOPPED_BY_EXCLUDE;
    }
    return isnan(least) || entrant->given->score >= least ? STOPPED_BY_NOTHING
                                                          : STOPPED_BY_MIN_SCORE;
}

/* The most deaths averted come first. They are rounded to a float so that equals tie, and the
 * digits that this frees hold the order by score. */
static double key_of(const LineUp *line, const Entrant **entry) {
    double position = (double)(entry - line->entrants);
    double gain = (float)further_deaths_averted(&line->supplied, *entry);
    return gain > 0 ? -gain * (1 - position / (double)line->count * FLT_EPSILON / 4) : position;
}

static size_t next_by_deaths(void *context, const Decision *last) {
    LineUp *line = context;
    if (last != NULL) {
        supplied_add(&line->supplied, line->entrants[last->ask], last->award);
    }
    if (line->turn < line->kept) {
        return line->turn++;
    }
    for (;;) {
        const Entrant **entry = heap_pop(&line->waiting);
        double key = key_of(line, entry);
        if (key <= heap_least_key(&line->waiting)) {
            return (size_t)(entry - line->entrants);
        }
        heap_push(&line->waiting, key, entry);
    }
}

static LineUp line_up(const Competition *competition, bool with_overrides) {
    Arena *arena = &competition->scenario->plan.arena;
    LineUp line = {ARENA_NEW(arena, const Entrant *, competition->entrant_count),
                   .supplied = supplied_new(competition)};
    for (int pass = 0; pass < 2; pass++) {
        line.kept = line.count;
        for (size_t a = 0; a < competition->entrant_count; a++) {
            const Entrant *entrant = &competition->entrants[a];
            if ((with_overrides && entrant->is_kept) == (pass == 0) &&
                ruled_out_by(competition, entrant, with_overrides) == STOPPED_BY_NOTHING) {
                line.entrants[line.count++] = entrant;
            }
        }
    }
    return line;
}

static bool go_down(const Competition *competition, LineUp *line, const Monitor *monitor,
                    Selection *selection, Error *error) {
    Arena *arena = &competition->scenario->plan.arena;
    bool is_by_deaths = competition->settings.rank_by == RANK_BY_DEATHS;
    Ask *asks = ARENA_NEW(arena, Ask, line->count);
    for (size_t a = 0; a < line->count; a++) {
        asks[a] = line->entrants[a]->ask;
        if (is_by_deaths && a >= line->kept) {
            heap_push(&line->waiting, key_of(line, &line->entrants[a]), &line->entrants[a]);
        }
    }
    MoneyLimit *limits = ARENA_NEW(arena, MoneyLimit, competition->budget + 1);
    for (size_t l = 0; l <= competition->budget; l++) {
        limits[l].least = fmax(0, competition->bounds[l].least - competition->committed[l]);
        limits[l].most = fmax(0, competition->bounds[l].most - competition->committed[l]);
    }
    Round round = {asks,
                   line->count,
                   limits,
                   competition->budget + 1,
                   is_by_deaths ? next_by_deaths : NULL,
                   .context = line};
    bool solved = selection_solve(&round, monitor, arena, selection, error);
    heap_free(&line->waiting);
    return solved &&
           (selection->decisions == NULL || selection_check(&round, selection->decisions, error));
}

static StoppedBy stopped_by(const Competition *competition, const Decision *decision) {
    static const StoppedBy STOPS[] = {[STOP_NONE] = STOPPED_BY_NOTHING,
                                      [STOP_MAXIMUM] = STOPPED_BY_MAXIMUM,
                                      [STOP_MINIMUMS] = STOPPED_BY_MINIMUMS,
                                      [STOP_UNPROVEN] = STOPPED_BY_SEARCH};
    bool is_budget = decision->stop == STOP_MAXIMUM && decision->limit == competition->budget;
    return is_budget ? STOPPED_BY_BUDGET : STOPS[decision->stop];
}

static void give_verdicts(const Competition *competition, const LineUp *line,
                          const Decision *decisions, Awards *awards) {
    Verdict *verdicts = awards->verdicts;
    size_t count = 0;
    for (; count < line->count; count++) {
        const Decision *decision = &decisions[count];
        verdicts[count] =
            (Verdict){line->entrants[decision->ask], count + 1, decision->award,
                      .stopped_by = stopped_by(competition, decision), .limit = decision->limit};
    }
    for (size_t a = 0; a < competition->entrant_count; a++) {
        StoppedBy rule = ruled_out_by(competition, &competition->entrants[a], true);
        if (rule != STOPPED_BY_NOTHING) {
            verdicts[count++] = (Verdict){&competition->entrants[a], .stopped_by = rule};
        }
    }
    Supplied supplied = supplied_new(competition);
    for (Verdict *verdict = verdicts; verdict < verdicts + count; verdict++) {
        const Ask *ask = &verdict->entrant->ask;
        verdict->reason = reason_for(competition, verdict, awards->dollars);
        for (size_t s = 0; s < ask->share_count; s++) {
            awards->dollars[ask->shares[s].limit] += ask->shares[s].share * verdict->award;
        }
        supplied_add(&supplied, verdict->entrant, verdict->award);
    }
    for (Verdict *verdict = verdicts; verdict < verdicts + count; verdict++) {
        verdict->usual_award = verdict->award;
        verdict->units = units_counted(competition, verdict->entrant, verdict->award);
        verdict->averted = deaths_averted_by(&supplied, verdict->entrant, verdict->award);
    }
}

static bool judge_without_overrides(const Competition *competition, const Monitor *monitor,
                                    Awards *awards, Error *error) {
    LineUp line = line_up(competition, false);
    Selection selection;
    if (!go_down(competition, &line, monitor, &selection, error)) {
        return false;
    }
    double *usual =
        ARENA_NEW(&competition->scenario->plan.arena, double, competition->entrant_count);
    for (size_t turn = 0; selection.decisions != NULL && turn < line.count; turn++) {
        const Decision *decision = &selection.decisions[turn];
        usual[line.entrants[decision->ask] - competition->entrants] = decision->award;
    }
    for (size_t v = 0; v < competition->entrant_count; v++) {
        Verdict *verdict = &awards->verdicts[v];
        verdict->usual_award = usual[verdict->entrant - competition->entrants];
    }
    return true;
}

bool competition_judge(const Competition *competition, const Monitor *monitor, Awards *awards,
                       Error *error) {
    Arena *arena = &competition->scenario->plan.arena;
    LineUp line = line_up(competition, true);
    Selection selection;
    if (!go_down(competition, &line, monitor, &selection, error)) {
        return false;
    }
    if (selection.decisions == NULL) {
        return refuse_minimums(competition, &selection, error);
    }
    *awards = (Awards){
        ARENA_NEW(arena, Verdict, competition->entrant_count),
        arena_copy(arena, competition->committed, competition->budget + 1, sizeof(double)),
        selection.is_proven,
    };
    give_verdicts(competition, &line, selection.decisions, awards);
    return competition->settings.keep.count + competition->settings.exclude.count == 0 ||
           judge_without_overrides(competition, monitor, awards, error);
}
