/* Why a county gets what it gets: its award in five parts, what it is up against, and both in
 * words. A reason says only what holds in this plan, and never what another plan would do. */
#include "plan/lives/result.h"

#include "solver/names.h"

#include <math.h>
#include <string.h>

enum {
    REASON_SIZE = 3072,
    LIMITS_NAMED = 3,
};

static const double LEAST_EVENNESS_FOR_AWARDS = 1;
static const double FULL_SHARE = 1 - 1e-6;

static const char *const BOUND_WORDS[BOUND_COUNT] = {
    [BOUND_MIN_BUDGET] = "least money",     [BOUND_MAX_BUDGET] = "most money",
    [BOUND_MIN_SHARE] = "least share",      [BOUND_MAX_SHARE] = "largest share",
    [BOUND_MIN_SITES] = "fewest new sites", [BOUND_MAX_SITES] = "most new sites",
};

/* The limits that a county is under, and that the plan is at a bound of. */
typedef struct {
    size_t limits[LIMITS_NAMED];
    LimitBound bounds[LIMITS_NAMED];
    size_t count;
} TightLimits;

/* Of a county whose risk and vulnerability would add nothing to its award. */
typedef struct {
    double death_rate;
    double svi;
} Typical;

typedef struct {
    LivesResult *result;
    const LivesScenario *scenario;
    Typical typical;
    size_t county;
    char text[REASON_SIZE];
} ReasonWriter;

__attribute__((format(printf, 2, 3))) static void say(ReasonWriter *writer, const char *format,
                                                      ...) {
    size_t used = strlen(writer->text);
    va_list arguments;
    va_start(arguments, format);
    text_vformat(writer->text + used, sizeof writer->text - used, format, arguments);
    va_end(arguments);
}

static void bind(ReasonWriter *writer, const char *path) {
    CountyResult *county = &writer->result->counties[writer->county];
    if (county->binding_count < MAX_COUNTY_BINDS) {
        county->binding[county->binding_count++] = path;
    }
}

static Figure dollars(double amount) {
    return figure_whole_dollars(fabs(amount));
}

/* What the plan itself awards a county for care. */
static double own_care(const LivesResult *result, size_t i) {
    double sum = 0;
    for (size_t t = 0; t < result->scenario->care_count; t++) {
        for (AccountPart part = 0; part < PART_COMMITTED; part++) {
            sum += line_sum(ledger_account(&result->ledger, i, t)->lines[part], 0,
                            result->ledger.horizon)
                       .budget;
        }
    }
    return sum;
}

/* What the running places of commitments and other funds would cost this plan. */
static double served_already(const LivesScenario *scenario, size_t i) {
    double sum = 0;
    for (size_t t = 0; t < scenario->care_count; t++) {
        for (size_t j = scenario->first_year; j < scenario->year_count; j++) {
            double places =
                fmin(lives_claim(scenario, i, t, j)->running, lives_pool(scenario, i, t));
            sum += places * scenario->care[t].cost * scenario->years[j].length;
        }
    }
    return sum;
}

static Typical add_awards(LivesResult *result) {
    const LivesScenario *scenario = result->scenario;
    double mean_risk = 0;
    double mean_weight = 0;
    double all = 0;
    double served = 0;
    for (size_t i = 0; i < scenario->plan.county_count; i++) {
        double need = scenario->plan.counties[i].need;
        mean_risk += need > 0 ? need * log(scenario->counties[i].death_rate) : 0;
        mean_weight += need * log(scenario->counties[i].weight);
        all += own_care(result, i);
        served += served_already(scenario, i);
    }
    for (size_t i = 0; i < scenario->plan.county_count; i++) {
        const LivesCounty *county = &scenario->counties[i];
        double need = scenario->plan.counties[i].need;
        Award *award = &result->counties[i].award;
        award->by_need = all * need;
        double step = award->by_need / scenario->settings.rules.evenness;
        award->for_risk = need > 0 ? step * (log(county->death_rate) - mean_risk) : 0;
        award->for_vulnerability = step * (log(county->weight) - mean_weight);
        double due = award->by_need + award->for_risk + award->for_vulnerability;
        award->for_commitments = fmax(served * need - served_already(scenario, i), -fmax(due, 0));
        award->for_costs_and_limits = own_care(result, i) - due - award->for_commitments;
    }
    double priority = scenario->settings.rules.svi_priority;
    return (Typical){exp(mean_risk), priority > 0 ? (expm1(mean_weight) / priority + 1) / 2 : NAN};
}

static void say_part(ReasonWriter *writer, const char *what, double amount) {
    if (fabs(amount) >= 1) {
        say(writer, " %s %s %s.", what, amount > 0 ? "adds" : "takes off", dollars(amount).text);
    }
}

/* The fewest decimals, from `least`, with which two numbers read differently. */
static int telling_decimals(double first, double second, int least) {
    static const int MOST = 6;
    int decimals = least;
    while (decimals < MOST &&
           round(first * pow(10, decimals)) == round(second * pow(10, decimals))) {
        decimals++;
    }
    return decimals;
}

static void say_award(ReasonWriter *writer) {
    const PlanCounty *county = &writer->scenario->plan.counties[writer->county];
    const Award *award = &writer->result->counties[writer->county].award;
    Arena *arena = &writer->result->arena;
    say(writer, " Its share of the need, %s, comes to %s.", figure_percent(county->need).text,
        dollars(award->by_need).text);
    double own = 100 * writer->scenario->counties[writer->county].death_rate;
    double typical = 100 * writer->typical.death_rate;
    int decimals = telling_decimals(own, typical, 1);
    say_part(
        writer,
        arena_format(arena,
                     "Its death rate among the untreated, %.*f%% a year against a typical %.*f%%,",
                     decimals, own, decimals, typical),
        award->for_risk);
    decimals = telling_decimals(county->svi, writer->typical.svi, 2);
    say_part(writer,
             arena_format(arena, "Its social vulnerability, %.*f against a typical %.*f,", decimals,
                          county->svi, decimals, writer->typical.svi),
             award->for_vulnerability);
    say_part(writer,
             award->for_commitments < 0
                 ? "Having more than its share of the care that commitments and other funds give"
                 : "Having less than its share of the care that commitments and other funds give",
             award->for_commitments);
    say_part(writer, "The rest, from the cost of care there and any limits,",
             award->for_costs_and_limits);
}

static void say_money(ReasonWriter *writer) {
    const PlanCounty *county = &writer->scenario->plan.counties[writer->county];
    const Total *total = &writer->result->counties[writer->county].total;
    double given = total->dollars - own_care(writer->result, writer->county);
    if (total->dollars == 0) {
        say(writer, "%s gets no money.", county->name);
    } else {
        say(writer, "%s gets %s over the plan, and has %s in care at its end.", county->name,
            dollars(total->dollars).text,
            total->patients > 0 && total->patients < 1
                ? "less than one funded patient"
                : figure_counted(total->patients, "funded patient", "funded patients").text);
    }
    if (given >= 1) {
        say(writer,
            " Of that, %s is for commitments and measures, and %s is the plan's own for care.",
            dollars(given).text, dollars(total->dollars - given).text);
    }
    if (writer->result->has_awards) {
        say_award(writer);
    } else {
        say(writer, " It has %s of the need, and a death rate among the untreated of %s a year.",
            figure_percent(county->need).text,
            figure_percent(writer->scenario->counties[writer->county].death_rate).text);
    }
}

/* What keeps a programme from having more places in the last year, or NULL. */
static const char *ceiling_of(ReasonWriter *writer, size_t t) {
    const LivesScenario *scenario = writer->scenario;
    const Account *account = ledger_account(&writer->result->ledger, writer->county, t);
    size_t end = scenario->plan.horizon;
    double places = line_sum(account->lines[PART_PLANNED], end - 1, end).places +
                    line_sum(account->lines[PART_NEW_SITES], end - 1, end).places;
    double sites = account_sum(account, 0, end).ordered;
    Room room = lives_room(scenario, writer->county, t, scenario->year_count - 1);
    Arena *arena = &writer->result->arena;
    if (places == 0) {
        return NULL;
    }
    if (places >= FULL_SHARE * (room.today + room.ordered + room.rest)) {
        bind(writer, arena_format(arena, "programmes.%zu.reach", t));
        return "it has places for all the people that it can reach";
    }
    if (places >= FULL_SHARE * (room.today + sites * scenario->care[t].programme->capacity)) {
        bind(writer, arena_format(arena, "programmes.%zu.%s", t, sites > 0 ? "capacity" : "room"));
        return sites > 0 ? "every place is taken up"
                         : "the spare places at today's sites are all taken up";
    }
    return NULL;
}

static void say_programme(ReasonWriter *writer, size_t t) {
    const char *name = writer->scenario->care[t].programme->name;
    const Ledger *ledger = &writer->result->ledger;
    double sites =
        account_sum(ledger_account(ledger, writer->county, t), 0, ledger->horizon).ordered;
    const char *state = ceiling_of(writer, t);
    if (sites > 0) {
        say(writer, " %s: %s%s%s.", name, figure_counted(sites, "new site", "new sites").text,
            state != NULL ? ", and " : "", state != NULL ? state : "");
    } else if (state != NULL) {
        say(writer, " %s: %s.", name, state);
    }
}

static void say_fall(ReasonWriter *writer, const Fall *fall) {
    if (fall->places.before - fall->places.after >= HALF_A_PLACE) {
        int decimals = telling_decimals(fall->places.before, fall->places.after, 0);
        say(writer, " %s falls from %.*f places to %.*f in %s, because %s.",
            writer->scenario->care[fall->programme].programme->name, decimals, fall->places.before,
            decimals, fall->places.after,
            month_label(month_after_quarters(writer->scenario->plan.first_month, fall->period))
                .text,
            FALL_CAUSE_WORDS[fall->cause]);
    }
}

static void say_limits(ReasonWriter *writer, const TightLimits *tight) {
    LivesResult *result = writer->result;
    const PlanSettings *settings = writer->scenario->plan.settings;
    for (size_t n = 0; n < tight->count; n++) {
        const LivesLimit *limit = &writer->scenario->limits[tight->limits[n]];
        bind(writer, arena_format(&result->arena, "limits.%zu.%s", tight->limits[n],
                                  LIMIT_BOUND_NAMES[tight->bounds[n]]));
        say(writer, " %s at the %s that %s allows.",
            limit->county_count == 1 ? "It is" : "With the other counties under it, it is",
            BOUND_WORDS[tight->bounds[n]], limit->label);
    }
    if (result->counties[writer->county].cut_binds) {
        bind(writer, "max_cut");
        say(writer, " The amendment cuts its money as far as it may.");
    }
    if (result->site_cap_binds) {
        bind(writer, "new_facilities");
        say(writer, " The plan has all the new sites that it is allowed, %s.",
            figure_count(settings->new_facilities).text);
    }
    if (result->budget_binds) {
        bind(writer, settings->annual_budget.given ? "annual_budget" : "quarterly_budget");
    }
}

static TightLimits *find_tight_limits(LivesResult *result) {
    const LivesScenario *scenario = result->scenario;
    TightLimits *all = ARENA_NEW(&result->arena, TightLimits, scenario->plan.county_count);
    for (size_t l = 0; l < scenario->settings.limits.count; l++) {
        const LivesLimit *limit = &scenario->limits[l];
        for (LimitBound bound = 0; bound < BOUND_COUNT; bound++) {
            for (size_t c = 0; result->limits[l].binds[bound] && c < limit->county_count; c++) {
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
    /* A user's own plan follows their reasons, not these. */
    result->has_awards = result->solved && scenario->death_rate > 0 &&
                         scenario->settings.rules.evenness >= LEAST_EVENNESS_FOR_AWARDS;
    ReasonWriter writer = {result, scenario, result->has_awards ? add_awards(result) : (Typical){0},
                           0, ""};
    const TightLimits *tight = find_tight_limits(result);
    size_t next_fall = 0;
    for (size_t i = 0; i < scenario->plan.county_count; i++) {
        writer.county = i;
        writer.text[0] = '\0';
        say_money(&writer);
        for (size_t t = 0; t < scenario->care_count; t++) {
            say_programme(&writer, t);
        }
        while (next_fall < result->fall_count && result->falls[next_fall].county == i) {
            say_fall(&writer, &result->falls[next_fall++]);
        }
        say_limits(&writer, &tight[i]);
        result->counties[i].reason = arena_format(&result->arena, "%s", writer.text);
    }
}
