#include "solver/paper/report/sentence.h"

#include "solver/names.h"

#include <math.h>
#include <string.h>

/* Less than this many more patients a quarter is nobody. */
static const double NOBODY = 0.05;

static const char *const FLOOR_PHRASES[LIMIT_COUNT] = {
    [LIMIT_D_MIN] = "the least that its facilities must get",
    [LIMIT_BASE_SHARE] = "the base that its need guarantees",
    [LIMIT_MIN_BUDGET] = "the least that the request sets for it",
};

static const char *const CEILING_PHRASES[LIMIT_COUNT] = {
    [LIMIT_D_MAX] = "the most that one county may get",
    [LIMIT_FACILITY_CAPACITY] = "all that its facilities can use",
    [LIMIT_COUNTY_PATIENT_SHARE] = "the most for its number of people with the disorder",
    [LIMIT_MAX_BUDGET] = "the most that the request allows it",
};

__attribute__((format(printf, 2, 3))) static void say(Sentence *sentence, const char *format, ...) {
    size_t length = strlen(sentence->text);
    va_list arguments;
    va_start(arguments, format);
    text_vformat(sentence->text + length, sizeof sentence->text - length, format, arguments);
    va_end(arguments);
}

static Figure whole_dollars(double dollars) {
    return figure_dollars(round(dollars));
}

static void say_why_opened(Sentence *sentence, const Standings *standings, const Reasons *reasons) {
    const FacilityLimits *range = &reasons->facility_limits;
    if (reasons->facilities == range->least) {
        say(sentence, range->least_from == LIMIT_COVER_EVERY_COUNTY
                          ? ", because every county must have one"
                          : ", because the request requires it");
    } else if (standings->optimal && reasons->ceiling_with_fewer < reasons->limits.base &&
               reasons->ceiling_with_fewer < reasons->limits.ceiling) {
        say(sentence, ", so that it can use the base that its need guarantees");
    }
}

static void say_facilities(Sentence *sentence, const Standings *standings, const Reasons *reasons) {
    const County *county = reasons->county;
    int opened = reasons->facilities - county->facilities;
    Figure today = figure_count(county->facilities);
    if (opened < 0) {
        say(sentence, "%s loses %s of its %s.", county->name, figure_count(-opened).text,
            figure_counted(county->facilities, "facility", "facilities").text);
    } else if (opened == 0 && county->facilities == 0) {
        say(sentence, "%s has no facility and gets none.", county->name);
    } else if (opened == 0) {
        say(sentence, "%s keeps its %s and gets no new one.", county->name,
            figure_counted(county->facilities, "facility", "facilities").text);
    } else {
        say(sentence, "%s gets %s", county->name,
            figure_counted(opened, "new facility", "new facilities").text);
        if (county->facilities > 0) {
            say(sentence, " beside its %s", today.text);
        }
        say_why_opened(sentence, standings, reasons);
        say(sentence, ".");
    }
}

static void say_limit_reached(Sentence *sentence, const Reasons *reasons, size_t periods) {
    const char *ceiling = CEILING_PHRASES[reasons->limits.ceiling_from];
    const char *floor = FLOOR_PHRASES[reasons->limits.floor_from];
    if (reasons->periods_at_ceiling == periods && ceiling != NULL) {
        say(sentence, " That is %s.", ceiling);
    } else if (reasons->periods_at_floor == periods && floor != NULL) {
        say(sentence, " That is %s.", floor);
    } else if (reasons->periods_at_ceiling > 0 && ceiling != NULL) {
        say(sentence, " In %zu of the %zu quarters it gets %s.", reasons->periods_at_ceiling,
            periods, ceiling);
    }
}

static void say_money(Sentence *sentence, const Problem *problem, const Reasons *reasons) {
    if (round(reasons->total_budget) == 0) {
        say(sentence, " It has %s of the need and gets no money.",
            figure_percent(reasons->county->need).text);
        return;
    }
    say(sentence, " It has %s of the need and gets %s of the money, %s in all, which starts %s.",
        figure_percent(reasons->county->need).text, figure_percent(reasons->budget_share).text,
        whole_dollars(reasons->total_budget).text,
        reasons->patients > 0 ? figure_counted(reasons->patients, "patient", "patients").text
                              : "no patient");
    say_limit_reached(sentence, reasons, problem->horizon);
}

/* The patients a quarter that a county can start within these limits. */
static double room(const Problem *problem, const BudgetLimits *limits) {
    if (limits->treating_share == 0) {
        return 0;
    }
    return limits->ceiling * limits->treating_share / cost_of_a_patient(problem);
}

/* False where no rule stands in the way of one more facility, or of its use. */
static bool say_rule_against_more(Sentence *sentence, const Problem *problem,
                                  const Reasons *reasons) {
    const FacilityLimits *range = &reasons->facility_limits;
    const BudgetLimits *more = &reasons->with_more;
    const char *ceiling = CEILING_PHRASES[more->ceiling_from];
    if (reasons->county->served) {
        say(sentence, " It counts as served by facilities in nearby counties.");
    } else if (reasons->facilities >= range->most && range->most_from == LIMIT_MAX_FACILITIES) {
        say(sentence, " The request allows it no more facilities.");
    } else if (problem->rules.hard_cap && problem->new_facilities == 0) {
        say(sentence, " No new facility is paid for anywhere.");
    } else if (more->floor > more->ceiling && ceiling != NULL) {
        say(sentence, " A further facility would need at least %s a quarter, and %s is %s.",
            whole_dollars(more->floor).text, ceiling, whole_dollars(more->ceiling).text);
    } else if (room(problem, more) < room(problem, &reasons->limits) + NOBODY && ceiling != NULL) {
        say(sentence,
            " A further facility would add no patient: it already has room for %s a quarter, %s.",
            figure_counted(room(problem, &reasons->limits), "patient", "patients").text, ceiling);
    } else {
        return false;
    }
    return true;
}

static bool any_budget_used(const Standings *standings) {
    for (size_t k = 0; k < standings->report->problem->horizon; k++) {
        if (standings->budget_used[k]) {
            return true;
        }
    }
    return false;
}

static void say_choice_against_more(Sentence *sentence, const Standings *standings,
                                    const Reasons *reasons) {
    const Problem *problem = standings->report->problem;
    bool by_capacity = problem->rules.funding == FUNDING_CAPACITY;
    if (by_capacity && reasons->periods_at_ceiling == 0) {
        say(sentence, " It gets no further facility because those it has already have room for "
                      "more patients than its money pays for.");
    } else if (standings->allowance_used && problem->rules.hard_cap) {
        say(sentence,
            " It gets no further facility because the allowance of %s is used up, and "
            "each does at least as much where it is.",
            figure_count(problem->new_facilities).text);
    } else if (standings->allowance_used) {
        say(sentence,
            " It gets no further facility because the allowance of %s is used up, and "
            "one more here is not worth the penalty for going over it.",
            figure_count(problem->new_facilities).text);
    } else if (any_budget_used(standings)) {
        say(sentence, " It gets no further facility because the money to run one would come from "
                      "counties where it counts for at least as much.");
    } else {
        say(sentence, " It gets no further facility because the patients that one would add do "
                      "not outweigh what the objective charges for siting and running it.");
    }
}

/* What makes a dollar count for more or less here than elsewhere. */
static void say_weighting(Sentence *sentence, const Problem *problem, const Reasons *reasons) {
    const County *county = reasons->county;
    if (problem->rules.svi_priority > 0) {
        say(sentence, " With an SVI of %.2f, a patient here counts as %.2f.", county->svi,
            1 + problem->rules.svi_priority * (2 * county->svi - 1));
    }
    if (problem->rules.funding == FUNDING_NEW_FACILITIES && county->facilities > 0) {
        say(sentence,
            " Only new facilities start patients, and with a further one they would get "
            "%s of the county's money.",
            figure_percent(reasons->with_more.treating_share).text);
    }
}

Sentence county_sentence(const Standings *standings, const Reasons *reasons) {
    const Problem *problem = standings->report->problem;
    Sentence sentence = {{0}};
    say_facilities(&sentence, standings, reasons);
    say_money(&sentence, problem, reasons);
    if (!say_rule_against_more(&sentence, problem, reasons) && standings->optimal) {
        say_choice_against_more(&sentence, standings, reasons);
        say_weighting(&sentence, problem, reasons);
    }
    return sentence;
}
