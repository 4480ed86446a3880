#include "plan/paper/report/reasons.h"

#include "solver/names.h"

#include <math.h>

/* Less than this many more patients a quarter is nobody. */
static const double NOBODY = 0.05;

static const char *const FLOOR_PHRASES[LIMIT_COUNT] = {
    [LIMIT_D_MIN] = "the least that its facilities must get",
    [LIMIT_MIN_BUDGET] = "the minimum that was set for it",
};

static const char *const CEILING_PHRASES[LIMIT_COUNT] = {
    [LIMIT_D_MAX] = "the most that the largest budget per facility allows it",
    [LIMIT_MAX_BUDGET] = "the maximum that was set for it",
};

#define SAY(sentence, ...) text_append((sentence)->text, SENTENCE_SIZE, __VA_ARGS__)

static void say_why_opened(PaperSentence *sentence, const PaperReasons *reasons) {
    const FacilityLimits *range = &reasons->facility_limits;
    if (reasons->facilities == range->least) {
        SAY(sentence, range->least_from == LIMIT_COVER_EVERY_COUNTY
                          ? ", the fewest allowed: every county must have one"
                          : ", the fewest that were set for it");
    }
}

static void say_facilities(PaperSentence *sentence, const PaperReasons *reasons) {
    const PaperCounty *county = reasons->county;
    int opened = reasons->facilities - county->facilities;
    Figure today = figure_count(county->facilities);
    if (opened < 0) {
        SAY(sentence, "%s loses %s of its %s.", county->name, figure_count(-opened).text,
            figure_counted(county->facilities, "facility", "facilities").text);
    } else if (opened == 0 && county->facilities == 0) {
        SAY(sentence, "%s has no facility and gets none.", county->name);
    } else if (opened == 0) {
        SAY(sentence, "%s keeps its %s and gets no new one.", county->name,
            figure_counted(county->facilities, "facility", "facilities").text);
    } else {
        SAY(sentence, "%s gets %s", county->name,
            figure_counted(opened, "new facility", "new facilities").text);
        if (county->facilities > 0) {
            SAY(sentence, " beside its %s", today.text);
        }
        say_why_opened(sentence, reasons);
        SAY(sentence, ".");
    }
}

static void say_limit_reached(PaperSentence *sentence, const PaperReasons *reasons,
                              size_t periods) {
    const char *ceiling = CEILING_PHRASES[reasons->limits.ceiling_from];
    const char *floor = FLOOR_PHRASES[reasons->limits.floor_from];
    if (reasons->periods_at_ceiling == periods && ceiling != NULL) {
        SAY(sentence, " That is %s.", ceiling);
    } else if (reasons->periods_at_floor == periods && floor != NULL) {
        SAY(sentence, " That is %s.", floor);
    } else if (reasons->periods_at_ceiling > 0 && ceiling != NULL) {
        SAY(sentence, " In %zu of the %zu quarters it gets %s.", reasons->periods_at_ceiling,
            periods, ceiling);
    }
}

static void say_money(PaperSentence *sentence, const PaperProblem *problem,
                      const PaperReasons *reasons) {
    if (round(reasons->total_budget) == 0) {
        SAY(sentence, " It has %s of the need and gets no money.",
            figure_percent(reasons->county->need).text);
        return;
    }
    SAY(sentence, " It has %s of the need and gets %s of the money, %s in all, which starts %s.",
        figure_percent(reasons->county->need).text, figure_percent(reasons->budget_share).text,
        figure_whole_dollars(reasons->total_budget).text,
        reasons->patients > 0 ? figure_counted(reasons->patients, "patient", "patients").text
                              : "no patient");
    say_limit_reached(sentence, reasons, problem->horizon);
}

/* The patients a quarter that a county can start within these limits. */
static double room(const PaperProblem *problem, const BudgetLimits *limits) {
    if (limits->treating_share == 0) {
        return 0;
    }
    return limits->ceiling * limits->treating_share / cost_of_a_patient(problem);
}

/* False where no rule stands in the way of one more facility, or of its use. */
static bool say_rule_against_more(PaperSentence *sentence, const PaperProblem *problem,
                                  const PaperReasons *reasons) {
    const FacilityLimits *range = &reasons->facility_limits;
    const BudgetLimits *more = &reasons->with_more;
    const char *ceiling = CEILING_PHRASES[more->ceiling_from];
    if (reasons->county->served) {
        SAY(sentence, " It counts as served by facilities in nearby counties.");
    } else if (reasons->facilities >= range->most && range->most_from == LIMIT_MAX_FACILITIES) {
        SAY(sentence, " It has the most facilities that were set for it.");
    } else if (problem->rules.hard_cap && problem->new_facilities == 0) {
        SAY(sentence, " No new facility is paid for anywhere.");
    } else if (more->floor > more->ceiling && ceiling != NULL) {
        SAY(sentence, " A further facility would need at least %s a quarter, and %s is %s.",
            figure_whole_dollars(more->floor).text, ceiling,
            figure_whole_dollars(more->ceiling).text);
    } else if (room(problem, more) < room(problem, &reasons->limits) + NOBODY && ceiling != NULL) {
        SAY(sentence,
            " A further facility would add no room for patients: it already has room for %s a "
            "quarter, %s.",
            figure_counted(room(problem, &reasons->limits), "patient", "patients").text, ceiling);
        if (more->floor * (double)problem->horizon > reasons->total_budget + 1) {
            SAY(sentence, " One would still raise its money, to at least %s a quarter.",
                figure_whole_dollars(more->floor).text);
        }
    } else {
        return false;
    }
    return true;
}

/* The allowance is named as the cause only where lifting it does give the county more. */
static void say_choice_against_more(PaperSentence *sentence, const ReasonContext *context,
                                    const PaperReasons *reasons) {
    const PaperProblem *problem = context->report->problem;
    int missed = reasons->facilities_if_free - reasons->facilities;
    if (reasons->facilities_if_free != UNKNOWN_FACILITIES && missed > 0) {
        SAY(sentence,
            " It gets no further facility because the allowance of %s is used up: if the plan "
            "could pass that freely, it would get %s more.",
            figure_count(problem->new_facilities).text, figure_count(missed).text);
        return;
    }
    SAY(sentence, " No plan with a further facility here scores better");
    if (reasons->facilities_if_free != UNKNOWN_FACILITIES) {
        SAY(sentence, ", and it would get none even if the plan could pass the allowance freely");
    }
    SAY(sentence, ".");
    if (reasons->county->facilities > 0) {
        SAY(sentence,
            " Only new facilities start patients, and with a further one they would get "
            "%s of the county's money.",
            figure_percent(reasons->with_more.treating_share).text);
    }
}

static void say_population_weight(PaperSentence *sentence, const ReasonContext *context,
                                  const PaperCounty *county) {
    double charge = population_charge(context, county);
    if (!(charge > 0)) {
        return;
    }
    SAY(sentence,
        " The population weight makes money dearer the smaller the county: it cancels %s of the "
        "gain from treatment here",
        figure_percent(charge).text);
    double at_the_top = population_charge(context, context->most_populous);
    if (county != context->most_populous && at_the_top > 0) {
        SAY(sentence, ", and %s in %s", figure_percent(at_the_top).text,
            context->most_populous->name);
    }
    SAY(sentence, ".");
}

PaperSentence paper_sentence(const ReasonContext *context, const PaperReasons *reasons) {
    const PaperProblem *problem = context->report->problem;
    PaperSentence sentence = {{0}};
    say_facilities(&sentence, reasons);
    say_money(&sentence, problem, reasons);
    bool is_ruled_out = say_rule_against_more(&sentence, problem, reasons);
    if (context->optimal && !is_ruled_out) {
        say_choice_against_more(&sentence, context, reasons);
    }
    if (context->optimal && (reasons->facilities > 0 || !is_ruled_out)) {
        say_population_weight(&sentence, context, reasons->county);
    }
    return sentence;
}
