/* What an analyst should know about a `lives` plan before signing it. */
#include "plan/lives/report.h"

#include "solver/names.h"

#include <math.h>

static const double NOTABLE_SHARE = 0.01;

static const char *tight_ceiling(const LivesResult *result) {
    const LivesProblem *problem = &result->scenario->problem;
    const LivesPrices *prices = &result->solution.prices;
    for (size_t l = 0; l < problem->limit_count; l++) {
        const unsigned *binds = prices->limits[l].binds;
        if ((binds[LIVES_MAX_BUDGET] | binds[LIVES_MAX_SHARE] | binds[LIVES_MAX_NEW_SITES]) != 0) {
            return problem->limits[l].label;
        }
    }
    return prices->site_cap_binds ? "the cap on new sites" : NULL;
}

/* Of all the people that the programmes can reach, in the last quarter. */
static double share_reached(const LivesResult *result) {
    const LivesProblem *problem = &result->scenario->problem;
    double reach = 0;
    for (size_t t = 0; t < problem->programme_count; t++) {
        reach += problem->programmes[t].reach;
    }
    return reach > 0 ? result->all.patients / (reach * problem->untreated) : 1;
}

static const char *why_unspent(LivesResult *result) {
    const LivesProblem *problem = &result->scenario->problem;
    const char *ceiling = tight_ceiling(result);
    if (!result->solved) {
        return "It is what no county was given, and any that one cannot use.";
    }
    if (result->scenario->death_rate == 0) {
        return "With a death rate of 0, no care averts a death.";
    }
    if (ceiling != NULL) {
        return arena_format(&result->arena, "The plan is up against %s: try easing that.", ceiling);
    }
    if (share_reached(result) > 1 - NOTABLE_SHARE) {
        return "The programmes end with nearly all the people that they can reach. Add a "
               "programme, "
               "widen one's reach, or put the money to other uses.";
    }
    return arena_format(&result->arena,
                        "The places that can be filled in time run out before the money does. %s",
                        problem->carry_forward || lives_years(problem) == 1
                            ? "Plan for longer, or add a programme that needs no new site."
                            : "Carry unspent money into later years, plan for longer, or add a "
                              "programme that needs no new site.");
}

/* The years whose accounts an amendment finds closed. Money carried forward keeps them open. */
static size_t finished_years(const LivesProblem *problem) {
    return problem->carry_forward ? 0 : lives_first_quarter(problem) / QUARTERS_PER_YEAR;
}

/* What an amendment finds unspent in finished years is not its doing. */
static double unspent_ahead(const LivesResult *result) {
    double left = result->headline.unspent;
    for (size_t year = 0; year < finished_years(&result->scenario->problem); year++) {
        left -= fmax(0, lives_year_balance(result, year));
    }
    return left;
}

static void warn_of_unspent(LivesResult *result) {
    double left = unspent_ahead(result);
    double budget = result->headline.budget_available;
    if (left > NOTABLE_SHARE * budget && left >= 1) {
        notes_add(&result->warnings, "budget_unspent", NULL,
                  "%s of the budget, %s, is not spent. %s", figure_dollars(round(left)).text,
                  figure_percent(left / budget).text, why_unspent(result));
    }
}

static void warn_of_overspent_years(LivesResult *result) {
    for (size_t year = 0; year < finished_years(&result->scenario->problem); year++) {
        double over = round(-lives_year_balance(result, year));
        if (over >= 1) {
            notes_add(
                &result->warnings, "finished_year_overspent", NULL,
                "Year %zu is over, and cost %s more than the budget that it now has. No later "
                "year makes up for that. To change later years alone, give each year its own "
                "budget.",
                year + 1, figure_dollars(over).text);
        }
    }
}

static const char *why_places_fall(const LivesResult *result, size_t quarter) {
    const LivesProblem *problem = &result->scenario->problem;
    if (!result->solved) {
        return "The counties' own money leaves less for care from then on.";
    }
    if (quarter == lives_first_quarter(problem) || problem->carry_forward) {
        return "There is less money for care from then on, and only more would keep them.";
    }
    if (problem->budgets[quarter] < problem->budgets[quarter - 1]) {
        return "The budget falls: even out the years, or carry unspent money into later years.";
    }
    return "The budget does not fall, but it has to cover more from then on, such as new sites "
           "that "
           "are open all year. Try carrying unspent money into later years.";
}

static void warn_of_lost_places(LivesResult *result) {
    const LivesScenario *scenario = result->scenario;
    const LivesProblem *problem = &scenario->problem;
    const double *patients = result->patients;
    size_t worst = 0;
    double lost = 0;
    for (size_t k = lives_first_quarter(problem); k < problem->horizon; k++) {
        if (k > 0 && patients[k - 1] - patients[k] > lost) {
            worst = k;
            lost = patients[k - 1] - patients[k];
        }
    }
    if (lost < 1 || lost < NOTABLE_SHARE * patients[worst - 1]) {
        return;
    }
    notes_add(&result->warnings, "patients_lose_places", NULL,
              "In %s, the places in care fall by %s of %s, and people who lose their place are at "
              "high risk. %s",
              month_label(month_after_quarters(scenario->base.first_month, worst)).text,
              figure_count(lost).text, figure_count(patients[worst - 1]).text,
              why_places_fall(result, worst));
}

void lives_add_warnings(LivesResult *result) {
    warn_of_unspent(result);
    warn_of_overspent_years(result);
    warn_of_lost_places(result);
}
