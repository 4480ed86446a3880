/* Why a county gets what it gets: its award in four parts, what it is up against, and both in
 * words. A reason says only what holds in this plan, and never what another plan would do. */
#include "plan/lives/report.h"

#include "solver/names.h"

#include <math.h>
#include <string.h>

enum {
    REASON_SIZE = 2048,
    LIMITS_NAMED = 3,
};

static const double LEAST_EVENNESS_FOR_AWARDS = 1;
static const double NOTABLE_FALL = 0.9;
static const double FULL_SHARE = 1 - 1e-6;

static const char *const BOUND_WORDS[LIVES_BOUND_COUNT] = {
    [LIVES_MIN_BUDGET] = "least money",         [LIVES_MAX_BUDGET] = "most money",
    [LIVES_MIN_SHARE] = "least share",          [LIVES_MAX_SHARE] = "largest share",
    [LIVES_MIN_NEW_SITES] = "fewest new sites", [LIVES_MAX_NEW_SITES] = "most new sites",
};

/* The limits that a county is under, and that the plan is at a bound of. */
typedef struct {
    size_t limits[LIMITS_NAMED];
    LivesBound bounds[LIMITS_NAMED];
    size_t count;
} TightLimits;

/* Of a county whose risk and vulnerability would add nothing to its award. */
typedef struct {
    double death_rate;
    double svi;
} Typical;

typedef struct {
    LivesResult *result;
    const LivesProblem *problem;
    Typical typical;
    size_t county;
    char text[REASON_SIZE];
} Writer;

__attribute__((format(printf, 2, 3))) static void say(Writer *writer, const char *format, ...) {
    size_t used = strlen(writer->text);
    va_list arguments;
    va_start(arguments, format);
    text_vformat(writer->text + used, sizeof writer->text - used, format, arguments);
    va_end(arguments);
}

static void bind(Writer *writer, const char *path) {
    CountyResult *county = &writer->result->counties[writer->county];
    if (county->binding_count < MAX_COUNTY_BINDS) {
        county->binding[county->binding_count++] = path;
    }
}

static Figure dollars(double amount) {
    return figure_dollars(round(fabs(amount)));
}

static Typical add_awards(LivesResult *result) {
    const LivesProblem *problem = &result->scenario->problem;
    LivesResult *lives = result;
    double mean_risk = 0;
    double mean_weight = 0;
    for (size_t i = 0; i < problem->county_count; i++) {
        const LivesCounty *county = &problem->counties[i];
        mean_risk += county->need * log(county->death_rate);
        mean_weight += county->need * log(county->weight);
    }
    for (size_t i = 0; i < problem->county_count; i++) {
        const LivesCounty *county = &problem->counties[i];
        Award *award = &lives->counties[i].award;
        award->by_need = lives->all.dollars * county->need;
        award->for_risk =
            award->by_need * (log(county->death_rate) - mean_risk) / problem->evenness;
        award->for_vulnerability =
            award->by_need * (log(county->weight) - mean_weight) / problem->evenness;
        award->for_costs_and_limits = lives->counties[i].total.dollars - award->by_need -
                                      award->for_risk - award->for_vulnerability;
    }
    double priority = result->scenario->settings.rules.svi_priority;
    return (Typical){exp(mean_risk), priority > 0 ? (expm1(mean_weight) / priority + 1) / 2 : NAN};
}

static void say_part(Writer *writer, const char *what, double amount) {
    if (fabs(amount) >= 1) {
        say(writer, " %s %s %s.", what, amount > 0 ? "adds" : "takes off", dollars(amount).text);
    }
}

static void say_award(Writer *writer) {
    const LivesResult *result = writer->result;
    const LivesCounty *county = &writer->problem->counties[writer->county];
    const Award *award = &result->counties[writer->county].award;
    Arena *arena = &writer->result->arena;
    say(writer, " Its share of the need, %s, comes to %s.", figure_percent(county->need).text,
        dollars(award->by_need).text);
    say_part(writer,
             arena_format(arena,
                          "Its death rate among the untreated, %s a year against a typical %s,",
                          figure_percent(county->death_rate).text,
                          figure_percent(writer->typical.death_rate).text),
             award->for_risk);
    say_part(writer,
             arena_format(arena, "Its social vulnerability, %.2f against a typical %.2f,",
                          result->scenario->base.counties[writer->county].svi, writer->typical.svi),
             award->for_vulnerability);
    say_part(writer, "The rest, from the cost of care there and any limits,",
             award->for_costs_and_limits);
}

static void say_money(Writer *writer) {
    const LivesResult *lives = writer->result;
    const LivesCounty *county = &writer->problem->counties[writer->county];
    const Total *total = &lives->counties[writer->county].total;
    if (total->dollars == 0) {
        say(writer, "%s gets no money.", county->name);
    } else {
        say(writer, "%s gets %s over the plan, and has %s in care at its end.", county->name,
            dollars(total->dollars).text,
            total->patients > 0 && total->patients < 1
                ? "less than one further patient"
                : figure_counted(total->patients, "further patient", "further patients").text);
    }
    if (lives->has_awards) {
        say_award(writer);
    } else {
        say(writer, " It has %s of the need, and a death rate among the untreated of %s a year.",
            figure_percent(county->need).text, figure_percent(county->death_rate).text);
    }
}

static double last_patients(const LivesResult *result, size_t county, size_t programme) {
    const LivesProblem *problem = &result->scenario->problem;
    return result->solution.plan
        .patients[lives_cell(problem, county, programme, problem->horizon - 1)];
}

bool lives_reaches_all(const LivesResult *result, size_t county, size_t programme) {
    const LivesProblem *problem = &result->scenario->problem;
    double pool =
        problem->programmes[programme].reach * problem->untreated * problem->counties[county].need;
    return last_patients(result, county, programme) >= FULL_SHARE * pool;
}

static bool fills_its_places(const Writer *writer, size_t t) {
    const LivesProblem *problem = writer->problem;
    const LivesProgramme *programme = &problem->programmes[t];
    const int *opened =
        &writer->result->solution.plan.opened[lives_cell(problem, writer->county, t, 0)];
    double places = programme->room * problem->counties[writer->county].existing[t];
    for (size_t k = 0; k < problem->horizon; k++) {
        places += programme->capacity * opened[k];
    }
    return programme->capacity > 0 &&
           last_patients(writer->result, writer->county, t) >= FULL_SHARE * places;
}

static void say_programme(Writer *writer, size_t t) {
    LivesResult *result = writer->result;
    const Programme *programme = &result->scenario->programmes[t];
    int sites = lives_plan_sites(writer->problem, &result->solution.plan, writer->county, t);
    const char *state = NULL;
    if (last_patients(result, writer->county, t) == 0) {
        state = NULL;
    } else if (lives_reaches_all(result, writer->county, t)) {
        bind(writer, arena_format(&result->arena, "programmes.%zu.reach", t));
        state = "it ends with all the people that it can reach";
    } else if (fills_its_places(writer, t)) {
        bind(writer,
             arena_format(&result->arena, "programmes.%zu.%s", t, sites > 0 ? "capacity" : "room"));
        state = sites > 0 ? "every place ends up filled"
                          : "the spare places at today's sites end up filled";
    }
    if (sites > 0) {
        say(writer, " %s: %s%s%s.", programme->name,
            figure_counted(sites, "new site", "new sites").text, state != NULL ? ", and " : "",
            state != NULL ? state : "");
    } else if (state != NULL) {
        say(writer, " %s: %s.", programme->name, state);
    }
}

static bool opens_site_after(const Writer *writer, size_t quarter) {
    const LivesProblem *problem = writer->problem;
    const int *opened = writer->result->solution.plan.opened;
    int sites = 0;
    for (size_t t = 0; t < problem->programme_count; t++) {
        for (size_t k = quarter + 1; k < problem->horizon; k++) {
            sites += opened[lives_cell(problem, writer->county, t, k)];
        }
    }
    return sites > 0;
}

/* The best plan fills the wait for a new site with other care, and then drops that. */
static void say_stopgap(Writer *writer, size_t t) {
    const LivesProblem *problem = writer->problem;
    const double *patients =
        &writer->result->solution.plan.patients[lives_cell(problem, writer->county, t, 0)];
    size_t peak = 0;
    for (size_t k = 1; k < problem->horizon; k++) {
        peak = patients[k] > patients[peak] ? k : peak;
    }
    double most = patients[peak];
    double last = patients[problem->horizon - 1];
    if (most - last < 1 || last >= NOTABLE_FALL * most) {
        return;
    }
    const char *name = problem->programmes[t].name;
    Figure at_most = figure_counted(most, "patient", "patients");
    if (opens_site_after(writer, peak)) {
        say(writer, " %s carries %s before the new sites open, and %s at the end.", name,
            at_most.text, figure_count(last).text);
    } else {
        say(writer, " %s falls from %s to %s.", name, at_most.text, figure_count(last).text);
    }
}

static void say_limits(Writer *writer, const TightLimits *tight) {
    const LivesPrices *prices = &writer->result->solution.prices;
    const LivesSettings *settings = &writer->result->scenario->settings;
    for (size_t n = 0; n < tight->count; n++) {
        const LivesLimit *limit = &writer->problem->limits[tight->limits[n]];
        bind(writer, arena_format(&writer->result->arena, "limits.%zu.%s", tight->limits[n],
                                  LIMIT_BOUND_NAMES[tight->bounds[n]]));
        say(writer, " %s at the %s that %s allows.",
            limit->county_count == 1 ? "It is" : "With the other counties under it, it is",
            BOUND_WORDS[tight->bounds[n]], limit->label);
    }
    if (prices->cut_binds[writer->county]) {
        bind(writer, "max_cut");
        say(writer, " The amendment cuts its money as far as it may.");
    }
    if (prices->site_cap_binds) {
        bind(writer, "new_facilities");
        say(writer, " The plan has all the new sites that it is allowed, %s.",
            figure_count(settings->plan.new_facilities).text);
    }
    if (prices->budget_binds != 0) {
        bind(writer, settings->plan.annual_budget.given ? "annual_budget" : "quarterly_budget");
    }
}

static TightLimits *find_tight_limits(LivesResult *result) {
    const LivesProblem *problem = &result->scenario->problem;
    TightLimits *all = ARENA_NEW(&result->arena, TightLimits, problem->county_count);
    for (size_t l = 0; l < problem->limit_count; l++) {
        const LivesLimit *limit = &problem->limits[l];
        for (LivesBound bound = 0; bound < LIVES_BOUND_COUNT; bound++) {
            bool binds = result->solution.prices.limits[l].binds[bound] != 0;
            for (size_t c = 0; binds && c < limit->county_count; c++) {
                TightLimits *tight = &all[limit->counties[c]];
                if (tight->count < LIMITS_NAMED) {
                    tight->limits[tight->count] = l;
                    tight->bounds[tight->count++] = bound;
                }
            }
        }
    }
    return all;
}

void lives_add_reasons(LivesResult *result) {
    const LivesScenario *scenario = result->scenario;
    const LivesProblem *problem = &scenario->problem;
    LivesResult *lives = result;
    /* A user's own plan follows their reasons, not these. */
    lives->has_awards = result->solved && problem->evenness >= LEAST_EVENNESS_FOR_AWARDS &&
                        scenario->death_rate > 0;
    Typical typical = lives->has_awards ? add_awards(result) : (Typical){0};
    const TightLimits *tight = find_tight_limits(result);
    for (size_t i = 0; i < problem->county_count; i++) {
        Writer writer = {result, problem, typical, i, ""};
        say_money(&writer);
        for (size_t t = 0; t < problem->programme_count; t++) {
            say_programme(&writer, t);
            say_stopgap(&writer, t);
        }
        say_limits(&writer, &tight[i]);
        lives->counties[i].reason = arena_format(&result->arena, "%s", writer.text);
    }
}
