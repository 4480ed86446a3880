/* A selection in a board's words: why each application got what it did, or why none can. */
#include "plan/selection/selection.h"

#include <math.h>

static const double HUNDREDTHS_OF_A_PERCENT = 1e4;

static Figure whole_dollars(double dollars) {
    return figure_dollars(floor(fmax(dollars, 0) + CENT));
}

static const char *open_minimums(const Competition *competition, const double *dollars) {
    Arena *arena = &competition->scenario->plan.arena;
    const char *labels[2] = {"the limits", ""};
    size_t count = 0;
    for (size_t l = 0; l < competition->budget; l++) {
        if (dollars[l] < competition->bounds[l].least - 1 && count++ < 2) {
            labels[count - 1] = competition->labels[l];
        }
    }
    if (count > 2) {
        return arena_format(arena, "the minimums of %s and %zu other limits", labels[0], count - 1);
    }
    return count == 2 ? arena_format(arena, "the minimums of %s and %s", labels[0], labels[1])
                      : arena_format(arena, "the minimum of %s", labels[0]);
}

static const char *short_of_room(const Competition *competition, const Verdict *verdict,
                                 const double *dollars) {
    Arena *arena = &competition->scenario->plan.arena;
    const Ask *ask = &verdict->entrant->ask;
    const LimitShare *share = ask->shares;
    while (share->limit != verdict->limit) {
        share++;
    }
    const char *label = competition->labels[share->limit];
    if (verdict->award > 0) {
        return arena_format(arena, "Funded in part, with all that was left %s %s.",
                            share->limit == competition->budget ? "of" : "under", label);
    }
    double room = (competition->bounds[share->limit].most - dollars[share->limit]) / share->share;
    return arena_format(arena, "It needs at least %s, and at its turn %s had %s%s left for it.",
                        figure_dollars(ask->least).text, label, room + CENT < 1 ? "" : "only ",
                        room + CENT < 1 ? "nothing" : whole_dollars(room).text);
}

const char *reason_for(const Competition *competition, const Verdict *verdict,
                       const double *dollars) {
    Arena *arena = &competition->scenario->plan.arena;
    double score = verdict->entrant->given->score;
    bool is_funded = verdict->award > 0;
    switch (verdict->stopped_by) {
    case STOPPED_BY_NOTHING:
        return verdict->entrant->is_kept ? "Kept, and so funded in full ahead of the ranking."
                                         : "Funded in full.";
    case STOPPED_BY_EXCLUDE:
        return "Excluded from this round.";
    case STOPPED_BY_MIN_SCORE:
        return arena_format(arena, "It has %s, and the round asks for at least %g.",
                            isnan(score) ? "no score" : arena_format(arena, "a score of %g", score),
                            competition->settings.min_score);
    case STOPPED_BY_MINIMUMS:
        return arena_format(arena, "%s would leave no way to meet %s.",
                            is_funded ? "Funded in part. More" : "Funding it",
                            open_minimums(competition, dollars));
    case STOPPED_BY_SEARCH:
        return arena_format(arena,
                            "%s and still meet %s, but stopped before it had tried them all.",
                            is_funded ? "Funded in part. Haven found no way to give it more"
                                      : "Haven found no way to fund it",
                            open_minimums(competition, dollars));
    default:
        return short_of_room(competition, verdict, dollars);
    }
}

bool refuse_minimums(const Competition *competition, const Selection *selection, Error *error) {
    Arena *arena = &competition->scenario->plan.arena;
    double budget = competition->settings.annual_budget;
    for (size_t l = 0; l < competition->budget; l++) {
        const PlanLimit *limit = (const PlanLimit *)competition->settings.limits.items + l;
        double least = competition->bounds[l].least;
        if (selection->reachable[l] >= least - competition->committed[l]) {
            continue;
        }
        double most = selection->reachable[l] + competition->committed[l];
        error_add_field(
            error,
            arena_format(arena, "/limits/%zu/%s", l,
                         limit->min_budget == least ? "min_budget" : "min_share"),
            "Lower the minimum of %s from %s to %s, which is %g%% of the budget.",
            competition->labels[l], figure_whole_dollars(least).text, whole_dollars(most).text,
            floor(most / budget * HUNDREDTHS_OF_A_PERCENT) * 100 / HUNDREDTHS_OF_A_PERCENT);
    }
    size_t more = error->place_count + error->places_left_out - 1;
    return FAIL(
        error, ERROR_INVALID, selection->is_proven ? "infeasible" : "no_selection_found", "%s %s%s",
        selection->is_proven
            ? "No set of awards to these applications meets every limit."
            : "Haven found no set of awards that meets every limit, though there may be one.",
        error->detail,
        more > 0 ? arena_format(arena, " %s lowering too.",
                                figure_counted((double)more, "other needs", "others need").text)
                 : "");
}
