#include "plan/lives/usual.h"

#include "base/memory.h"
#include "region/region.h"

#include <math.h>

enum {
    PRICE_YEAR = 2025,
    USUAL_RAMP = 4,
};

static const double YEARLY_RISE = 1.03;
static const double USUAL_STAY = 0.6;
static const double CASELOAD_DIVISOR = 3;

#define CARE .rate_ratio = POOLED_RATE_RATIO, .paid_by_others = NAN, .ramp = USUAL_RAMP
#define NO_SITES .capacity = NAN, .least_caseload = NAN, .existing = EXISTING_NONE

static const Programme PROGRAMMES[] = {
    {"office", "Buprenorphine in a clinic", 5560, CARE, .reach = 0.2, .stay = USUAL_STAY,
     .capacity = 75, .least_caseload = 25, .setup_cost = 9212, .running_cost = 70446, .lead = 2,
     .existing = EXISTING_OFFICES, .room = 10},
    {"otp", "Methadone programme", 8200, CARE, .reach = 0.1, .stay = 1, .capacity = 331,
     .least_caseload = 100, .setup_cost = 1e6, .lead = 4, .existing = EXISTING_OTPS, .room = 30},
    {"remote", "Buprenorphine by telehealth", 5900, CARE, .reach = 0.03, .stay = USUAL_STAY,
     NO_SITES},
    {"transport", "Care further away, with rides", 10000, CARE, .reach = 0.07, .stay = USUAL_STAY,
     NO_SITES},
};

static const Programme OTHER_PROGRAMME = {.cost_per_patient = NAN,
                                          .rate_ratio = NAN,
                                          .reach = NAN,
                                          .ramp = USUAL_RAMP,
                                          .stay = USUAL_STAY,
                                          NO_SITES};

/* A medication unit of a methadone programme that exists already. */
static const FundedSite METHADONE_UNIT = {.places = 50, .setup_cost = 250e3, .lead = 4};

typedef struct {
    LivesMeasure measure;
    MeasureDoubt doubt;
    const char *category;
} UsualMeasure;

static const UsualMeasure MEASURES[] = {
    {{NALOXONE_ID, "Naloxone", "kits", .cost_per_unit = 65, .most_averted = 0.25, .scale = 60},
     {0, 0.46 / 0.25, 20.0 / 60, 140.0 / 60},
     "A"},
    {{"jail", "Medication in jail", "people treated", .cost_per_unit = 3200, .most_averted = 0.06,
      .scale = 10, .lead = 2},
     {0.03 / 0.06, 0.09 / 0.06, 1, 1},
     "F"},
};

/* Nothing is known of it, so it is as much in doubt as the least sure of the others. */
static const UsualMeasure OTHER_MEASURE = {
    {.cost_per_unit = NAN, .most_averted = NAN, .scale = NAN, .lead = SETTING_UNSET},
    {0, 0.46 / 0.25, 20.0 / 60, 140.0 / 60},
    NULL};

static const char SANTO[] = "Santo and others, JAMA Psychiatry 2021;78:979: observational studies "
                            "of deaths from all causes, pooled (0.42 to 0.53).";
static const char DOWELL[] =
    "Of people without medication, 40% are in some other treatment (Dowell and others, MMWR "
    "2024;73:567). Its split between programmes is Haven's judgement.";
static const char PROUD[] = "The PROUD trial's costing of the Massachusetts model, American "
                            "Journal of Managed Care 2026;32(4):e110.";
static const char STAYS[] = "The FDA's SOURCE model of the opioid crisis.";
static const char KITS[] =
    "Haven's judgement: lower than the models of Irvine and others (Lancet Public Health 2022) and "
    "of the FDA, since the randomised HEALing Communities Study could not rule out no effect.";
static const char JAILS[] = "Haven's judgement, from Macmadu and others (2021) and Scheidell and "
                            "others (2024), which find about 6% of deaths.";
static const char JUDGEMENT[] = "Haven's judgement. Replace it with your own figure.";

const UsualSource USUAL_SOURCES[] = {
    {NULL, "new_to_care", JUDGEMENT},
    {NULL, "rules.evenness", JUDGEMENT},
    {NULL, "rules.svi_priority", JUDGEMENT},
    {NULL, "paid_by_others",
     "Medicaid covered 47% of non-elderly adults with the disorder in 2023 (KFF), and fewer where "
     "it was not expanded."},
    {"office", "cost_per_patient",
     "The PROUD trial's $2,123 of care (American Journal of Managed Care 2026;32(4):e110), and "
     "about $3,440 for the drug."},
    {"office", "rate_ratio", SANTO},
    {"office", "reach", DOWELL},
    {"office", "ramp", JUDGEMENT},
    {"office", "stay", STAYS},
    {"office", "capacity", PROUD},
    {"office", "least_caseload", JUDGEMENT},
    {"office", "setup_cost", PROUD},
    {"office", "running_cost", PROUD},
    {"office", "lead", JUDGEMENT},
    {"office", "room", JUDGEMENT},
    {"otp", "cost_per_patient",
     "The National Institute on Drug Abuse's $6,552 of 2016, raised by the prices of medical "
     "care."},
    {"otp", "rate_ratio", SANTO},
    {"otp", "reach", DOWELL},
    {"otp", "ramp", JUDGEMENT},
    {"otp", "stay", STAYS},
    {"otp", "capacity", "The mean programme in the NASADAD and AATOD census of 2021."},
    {"otp", "least_caseload", JUDGEMENT},
    {"otp", "setup_cost", "Luo and Stellato, arXiv 2301.06179."},
    {"otp", "running_cost", "None apart from the cost of a year in care, which covers it."},
    {"otp", "lead", JUDGEMENT},
    {"otp", "room", JUDGEMENT},
    {"remote", "cost_per_patient", "One provider's $195 a month (PMC9714767), and the drug."},
    {"remote", "rate_ratio", SANTO},
    {"remote", "reach", DOWELL},
    {"remote", "ramp", JUDGEMENT},
    {"remote", "stay", STAYS},
    {"remote", "lead", JUDGEMENT},
    {"transport", "cost_per_patient", JUDGEMENT},
    {"transport", "rate_ratio", SANTO},
    {"transport", "reach", DOWELL},
    {"transport", "ramp", JUDGEMENT},
    {"transport", "stay", STAYS},
    {"transport", "lead", JUDGEMENT},
    {NALOXONE_ID, "cost_per_unit",
     "About $24 for a kit and $40 to hand it out (Behrends and others, PMID 34666633)."},
    {NALOXONE_ID, "most_averted", KITS},
    {NALOXONE_ID, "scale", KITS},
    {NALOXONE_ID, "lead", JUDGEMENT},
    {"jail", "cost_per_unit", "Ryan and others, 2023 (PMC10084043)."},
    {"jail", "most_averted", JAILS},
    {"jail", "scale", JUDGEMENT},
    {"jail", "lead", JUDGEMENT},
    {0},
};

double usual_price(double dollars, int year) {
    return round(dollars * pow(YEARLY_RISE, fmax(0, year - PRICE_YEAR)));
}

static const Programme *programme_named(const char *id) {
    for (size_t t = 0; t < COUNT_OF(PROGRAMMES); t++) {
        if (same_label(PROGRAMMES[t].id, id)) {
            return &PROGRAMMES[t];
        }
    }
    return &OTHER_PROGRAMME;
}

static const UsualMeasure *measure_named(const char *id) {
    for (size_t m = 0; m < COUNT_OF(MEASURES); m++) {
        if (same_label(MEASURES[m].measure.id, id)) {
            return &MEASURES[m];
        }
    }
    return &OTHER_MEASURE;
}

static void inherit_number(double *own, double usual) {
    *own = isnan(*own) ? usual : *own;
}

static void inherit_integer(int *own, int usual) {
    *own = *own == SETTING_UNSET ? usual : *own;
}

static void inherit_text(const char **own, const char *usual) {
    *own = *own == NULL || **own == '\0' ? usual : *own;
}

static void inherit_programme(Programme *own, int year) {
    const Programme *usual = programme_named(own->id);
    own->id = usual->id != NULL ? usual->id : own->id;
    inherit_text(&own->name, usual->name != NULL ? usual->name : own->id);
    inherit_number(&own->cost_per_patient, usual_price(usual->cost_per_patient, year));
    inherit_number(&own->rate_ratio, usual->rate_ratio);
    inherit_number(&own->reach, usual->reach);
    inherit_integer(&own->ramp, usual->ramp);
    inherit_number(&own->stay, usual->stay);
    inherit_number(&own->capacity, usual->capacity);
    inherit_number(&own->setup_cost, usual_price(usual->setup_cost, year));
    inherit_number(&own->running_cost, usual_price(usual->running_cost, year));
    inherit_integer(&own->lead, usual->lead);
    inherit_integer(&own->existing, usual->existing);
    inherit_number(&own->room, usual->room);
    if (!isnan(own->capacity)) {
        double least = fmin(usual->least_caseload, own->capacity / CASELOAD_DIVISOR);
        inherit_number(&own->least_caseload, fmax(least, 1));
    }
}

static void inherit_measure(LivesMeasure *own, int year) {
    const LivesMeasure *usual = &measure_named(own->id)->measure;
    own->id = usual->id != NULL ? usual->id : own->id;
    inherit_text(&own->name, usual->name);
    inherit_text(&own->unit, usual->unit);
    inherit_number(&own->cost_per_unit, usual_price(usual->cost_per_unit, year));
    inherit_number(&own->most_averted, usual->most_averted);
    inherit_number(&own->scale, usual->scale);
    inherit_integer(&own->lead, usual->lead);
    if (!own->annual_budget.given) {
        static const double NOTHING = 0;
        own->annual_budget = setting_single(&NOTHING);
    }
}

void usual_settle_programmes(SettingList *programmes, int year, Arena *arena) {
    bool is_usual = programmes->count == 0;
    size_t count = is_usual ? COUNT_OF(PROGRAMMES) : programmes->count;
    Programme *items =
        arena_copy(arena, is_usual ? PROGRAMMES : programmes->items, count, sizeof *items);
    for (Programme *item = items; item < items + count; item++) {
        if (is_usual) {
            item->cost_per_patient = item->setup_cost = item->running_cost = NAN;
        }
        inherit_programme(item, year);
    }
    *programmes = (SettingList){.items = items, .count = count, .given = true};
}

void usual_settle_measures(SettingList *measures, int year, Arena *arena) {
    LivesMeasure *items = arena_copy(arena, measures->items, measures->count, sizeof *items);
    for (size_t m = 0; m < measures->count; m++) {
        inherit_measure(&items[m], year);
    }
    measures->items = items;
}

void usual_settle_site(FundedSite *site, const Programme *programme, int year) {
    FundedSite usual = {programme->capacity, programme->setup_cost, programme->lead};
    if (same_label(programme->id, SITE_KIND_OTP)) {
        usual = METHADONE_UNIT;
        usual.setup_cost = usual_price(usual.setup_cost, year);
    }
    inherit_number(&site->places, usual.places);
    inherit_number(&site->setup_cost, usual.setup_cost);
    inherit_integer(&site->lead, usual.lead);
}

SettingList usual_measures(int year, Arena *arena) {
    LivesMeasure *items = ARENA_NEW(arena, LivesMeasure, COUNT_OF(MEASURES));
    for (size_t m = 0; m < COUNT_OF(MEASURES); m++) {
        items[m] = MEASURES[m].measure;
        items[m].cost_per_unit = NAN;
        inherit_measure(&items[m], year);
    }
    return (SettingList){.items = items, .count = COUNT_OF(MEASURES), .given = true};
}

MeasureDoubt usual_doubt(const char *measure) {
    return measure_named(measure)->doubt;
}

const char *usual_category(const char *id, bool is_care) {
    if (id == NULL) {
        return NULL;
    }
    return is_care ? "B" : measure_named(id)->category;
}
