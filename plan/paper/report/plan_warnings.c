#include "plan/paper/report/outcomes.h"

#include "base/memory.h"
#include "solver/names.h"

#include <math.h>
#include <stdlib.h>

enum {
    COUNTIES_WARNED_OF = 5, /* one by one; any more share a warning */
    PERIODS_IN_TWO_YEARS = 8,
};

static const double NOTABLE_SHARE_OF_MONEY = 0.01;
static const double LARGE_POPULATION = 100000;
static const double LARGE_SHARE_OF_NEED = 0.05;

typedef struct {
    size_t county;
    double severity;
} Finding;

/* Something that can be wrong with one county. */
typedef struct {
    const char *code;
    double (*severity)(const PaperReport *report, size_t county); /* above 0 where it is wrong */
    void (*describe)(const PaperReport *report, size_t county, const char *code, Notes *warnings);
    const char *of_the_rest;
} CountyTest;

static void warn_of_allowance(const PaperReport *report, double facility_cost, Notes *warnings) {
    double allowed = report->problem->new_facilities;
    double opened = (double)report->outcomes.new_facilities;
    double over = (double)report->evaluation->facilities_over_allowance;
    if (over > 0) {
        notes_add(warnings, "over_allowance", NULL,
                  "The plan opens %s, %s more than the %s paid for. At %s each, that is %s still "
                  "to be found. The rule never to exceed the facilities paid for forbids this.",
                  figure_counted(opened, "facility", "facilities").text, figure_count(over).text,
                  figure_count(allowed).text, figure_dollars(facility_cost).text,
                  figure_whole_dollars(over * facility_cost).text);
    } else if (opened < allowed) {
        notes_add(warnings, "allowance_unused", NULL,
                  "The plan opens %s of the %s paid for. At %s each, that leaves %s, which the "
                  "plan does not spend on treatment.",
                  figure_count(opened).text,
                  figure_counted(allowed, "new facility", "new facilities").text,
                  figure_dollars(facility_cost).text,
                  figure_whole_dollars((allowed - opened) * facility_cost).text);
    }
}

static void warn_of_money(const PaperReport *report, Notes *warnings) {
    const PaperOutcomes *outcomes = &report->outcomes;
    if (outcomes->unspent > NOTABLE_SHARE_OF_MONEY * outcomes->budget_available) {
        notes_add(warnings, "budget_unspent", NULL, "%s of the %s available (%s) is not spent.",
                  figure_whole_dollars(outcomes->unspent).text,
                  figure_whole_dollars(outcomes->budget_available).text,
                  figure_percent(outcomes->unspent / outcomes->budget_available).text);
    }
    double idle = outcomes->spent_without_patients;
    if (idle > NOTABLE_SHARE_OF_MONEY * outcomes->treatment_spending) {
        notes_add(warnings, "money_without_patients", NULL,
                  "%s of the %s spent (%s) starts no patient, because only the new facilities' "
                  "share of a county's money does.",
                  figure_whole_dollars(idle).text,
                  figure_whole_dollars(outcomes->treatment_spending).text,
                  figure_percent(idle / outcomes->treatment_spending).text);
    }
}

static double neglect(const PaperReport *report, size_t i) {
    const PaperCounty *county = &report->problem->counties[i];
    bool large = county->population >= LARGE_POPULATION || county->need >= LARGE_SHARE_OF_NEED;
    bool starts_nobody = round(report_total(report, report_patients(report, i))) == 0;
    return large && starts_nobody ? county->population : 0;
}

static void describe_neglect(const PaperReport *report, size_t i, const char *code,
                             Notes *warnings) {
    const PaperCounty *county = &report->problem->counties[i];
    notes_add(warnings, code, county->fips,
              "%s has %s people and %s of the need, and starts no patient.", county->name,
              figure_count(county->population).text, figure_percent(county->need).text);
}

static double people_with_disorder(const PaperProblem *problem, size_t county) {
    return problem->start.of[OUD] * problem->counties[county].need;
}

/* Over longer spans relapse and new cases refill a county, so a total would mislead. */
static double most_patients_in_two_years(const PaperReport *report, size_t county) {
    const double *patients = report_patients(report, county);
    double recent = 0;
    double most = 0;
    for (size_t k = 0; k < report->problem->horizon; k++) {
        recent += patients[k];
        if (k >= PERIODS_IN_TWO_YEARS) {
            recent -= patients[k - PERIODS_IN_TWO_YEARS];
        }
        most = fmax(most, recent);
    }
    return most;
}

static double excess(const PaperReport *report, size_t county) {
    return round(most_patients_in_two_years(report, county)) -
           round(people_with_disorder(report->problem, county));
}

static void describe_excess(const PaperReport *report, size_t i, const char *code,
                            Notes *warnings) {
    const PaperCounty *county = &report->problem->counties[i];
    notes_add(warnings, code, county->fips,
              "%s starts %s within two years, but its share of need gives it only about %s with "
              "the disorder.",
              county->name,
              figure_counted(most_patients_in_two_years(report, i), "patient", "patients").text,
              figure_counted(people_with_disorder(report->problem, i), "person", "people").text);
}

static const CountyTest COUNTY_TESTS[] = {
    {"large_county_without_patients", neglect, describe_neglect,
     "Other large counties that start no patient"},
    {"too_many_patients", excess, describe_excess,
     "Other counties that start more patients than they have people with the disorder"},
};

static int compare_from_worst(const void *left, const void *right) {
    const Finding *a = left;
    const Finding *b = right;
    if (a->severity != b->severity) {
        return a->severity > b->severity ? -1 : 1;
    }
    return (a->county > b->county) - (a->county < b->county);
}

static void run_county_test(const PaperReport *report, const CountyTest *test, Notes *warnings) {
    Finding *findings = allocate(report->problem->county_count, sizeof *findings);
    size_t count = 0;
    for (size_t i = 0; i < report->problem->county_count; i++) {
        double severity = test->severity(report, i);
        if (severity > 0) {
            findings[count++] = (Finding){i, severity};
        }
    }
    qsort(findings, count, sizeof *findings, compare_from_worst);

    NameList rest = {0};
    for (size_t f = 0; f < count; f++) {
        if (f < COUNTIES_WARNED_OF) {
            test->describe(report, findings[f].county, test->code, warnings);
        } else {
            const PaperCounty *county = &report->problem->counties[findings[f].county];
            name_list_add(&rest, county->name, county->fips);
        }
    }
    if (rest.count > 0) {
        notes_add(warnings, test->code, NULL, "%s: %s.", test->of_the_rest,
                  name_list_text(&rest).text);
    }
    free(findings);
}

void paper_warn_of_plan(const PaperReport *report, double facility_cost, Notes *warnings) {
    warn_of_allowance(report, facility_cost, warnings);
    warn_of_money(report, warnings);
    for (size_t t = 0; t < COUNT_OF(COUNTY_TESTS); t++) {
        run_county_test(report, &COUNTY_TESTS[t], warnings);
    }
}
