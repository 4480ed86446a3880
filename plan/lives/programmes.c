#include "plan/lives/programmes.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

enum {
    LONGEST_ID = 32,
    LONGEST_NAME = 80,
};

/* Lets ten reaches of 0.1 add up to 1. */
static const double SUM_TOLERANCE = 1e-9;

const Programme USUAL_PROGRAMMES[USUAL_PROGRAMME_COUNT] = {
    {.id = "office",
     .name = "Buprenorphine in a clinic",
     .cost_per_patient = 5980,
     .rate_ratio = POOLED_RATE_RATIO,
     .reach = 0.2,
     .capacity = 75,
     .setup_cost = 9212,
     .running_cost = 70446,
     .lead = 1,
     .existing = EXISTING_OFFICES,
     .room = 10},
    {.id = "otp",
     .name = "Methadone programme",
     .cost_per_patient = 6552,
     .rate_ratio = POOLED_RATE_RATIO,
     .reach = 0.1,
     .capacity = 331,
     .setup_cost = 1e6,
     .lead = 4,
     .existing = EXISTING_OTPS,
     .room = 30},
    {.id = "remote",
     .name = "Telehealth or transport",
     .cost_per_patient = 8000,
     .rate_ratio = POOLED_RATE_RATIO,
     .reach = 0.1,
     .capacity = NAN,
     .existing = EXISTING_NONE},
};

static const Programme ANY_OTHER = {
    .cost_per_patient = NAN,
    .rate_ratio = NAN,
    .reach = NAN,
    .capacity = NAN,
    .existing = EXISTING_NONE,
};

static const char NIDA[] =
    "National Institute on Drug Abuse, in 2016 dollars. It is the price in a "
    "methadone programme, so a clinic's errs on the dear side.";
static const char SANTO[] = "Santo and others, JAMA Psychiatry 2021;78:979: observational studies "
                            "of deaths from all causes, pooled (0.42 to 0.53).";
static const char DOWELL[] =
    "Of people without medication, 40% are in some other treatment (Dowell and others, MMWR "
    "2024;73:567). Its split between programmes is Haven's judgement.";
static const char PROUD[] = "The PROUD trial's costing of the Massachusetts model, American "
                            "Journal of Managed Care 2026;32(4):e110.";
static const char JUDGEMENT[] = "Haven's judgement. Replace it with your own figure.";

const ProgrammeSource PROGRAMME_SOURCES[] = {
    {"office", "cost_per_patient", NIDA},
    {"office", "rate_ratio", SANTO},
    {"office", "reach", DOWELL},
    {"office", "capacity", PROUD},
    {"office", "setup_cost", PROUD},
    {"office", "running_cost", PROUD},
    {"office", "lead", JUDGEMENT},
    {"office", "room", JUDGEMENT},
    {"otp", "cost_per_patient", "National Institute on Drug Abuse, in 2016 dollars."},
    {"otp", "rate_ratio", SANTO},
    {"otp", "reach", DOWELL},
    {"otp", "capacity", "The mean programme in the NASADAD and AATOD census of 2021."},
    {"otp", "setup_cost", "Luo and Stellato, arXiv 2301.06179."},
    {"otp", "running_cost", "None apart from the cost of a year in care, which covers it."},
    {"otp", "lead", JUDGEMENT},
    {"otp", "room", JUDGEMENT},
    {"remote", "cost_per_patient", JUDGEMENT},
    {"remote", "rate_ratio", SANTO},
    {"remote", "reach", DOWELL},
    {"remote", "lead", JUDGEMENT},
    {0},
};

size_t programme_index(const SettingList *programmes, const char *id) {
    const Programme *items = programmes->items;
    size_t index = 0;
    while (index < programmes->count && strcmp(items[index].id, id) != 0) {
        index++;
    }
    return index;
}

static const Programme *model_for(const char *id) {
    for (size_t t = 0; t < USUAL_PROGRAMME_COUNT; t++) {
        if (strcmp(USUAL_PROGRAMMES[t].id, id) == 0) {
            return &USUAL_PROGRAMMES[t];
        }
    }
    return &ANY_OTHER;
}

static double given_or(double given, double usual) {
    return isnan(given) ? usual : given;
}

static void inherit(Programme *own, const Programme *model) {
    if (own->name == NULL || own->name[0] == '\0') {
        own->name = model->name != NULL ? model->name : own->id;
    }
    own->cost_per_patient = given_or(own->cost_per_patient, model->cost_per_patient);
    own->rate_ratio = given_or(own->rate_ratio, model->rate_ratio);
    own->reach = given_or(own->reach, model->reach);
    own->capacity = given_or(own->capacity, model->capacity);
    own->setup_cost = given_or(own->setup_cost, model->setup_cost);
    own->running_cost = given_or(own->running_cost, model->running_cost);
    own->room = given_or(own->room, model->room);
    own->lead = own->lead == SETTING_UNSET ? model->lead : own->lead;
    own->existing = own->existing == SETTING_UNSET ? model->existing : own->existing;
}

/* An id stands in dotted paths and in columns' headings, where a number would be a position. */
static bool is_usable_id(const char *id) {
    size_t length = 0;
    while (isalnum((unsigned char)id[length]) || id[length] == '_' || id[length] == '-') {
        length++;
    }
    return isalpha((unsigned char)id[0]) && id[length] == '\0' && length <= LONGEST_ID;
}

static const char *pointer_to(Arena *arena, size_t index, const char *setting) {
    return arena_format(arena, "/programmes/%zu/%s", index, setting);
}

static void check_names(const SettingList *list, size_t index, Arena *arena, Error *error) {
    const Programme *programme = (const Programme *)list->items + index;
    if (!is_usable_id(programme->id)) {
        error_add_field(error, pointer_to(arena, index, "id"),
                        "A programme's short name starts with a letter, and has up to %d letters, "
                        "digits, \"-\" and \"_\".",
                        LONGEST_ID);
    } else if (programme_index(list, programme->id) != index) {
        error_add_field(error, pointer_to(arena, index, "id"),
                        "Two programmes have the short name \"%s\".", programme->id);
    } else if (strlen(programme->name) > LONGEST_NAME) {
        error_add_field(error, pointer_to(arena, index, "name"),
                        "A programme's name is at most %d letters long.", LONGEST_NAME);
    }
}

static void require(double value, size_t index, const char *setting, Arena *arena, Error *error) {
    if (isnan(value)) {
        error_add_field(error, pointer_to(arena, index, setting),
                        "\"programmes[%zu].%s\" is required for a programme of your own.", index,
                        setting);
    }
}

static void check_numbers(const Programme *programme, size_t index, Arena *arena, Error *error) {
    require(programme->cost_per_patient, index, "cost_per_patient", arena, error);
    require(programme->rate_ratio, index, "rate_ratio", arena, error);
    require(programme->reach, index, "reach", arena, error);
    if (programme->rate_ratio >= 1) {
        error_add_field(error, pointer_to(arena, index, "rate_ratio"),
                        "\"programmes[%zu].rate_ratio\" must be below 1, or the care averts no "
                        "death.",
                        index);
    }
    bool describes_sites =
        programme->setup_cost > 0 || programme->running_cost > 0 || programme->room > 0;
    if (isnan(programme->capacity) && describes_sites) {
        error_add_field(error, pointer_to(arena, index, "capacity"),
                        "%s has a cost or spare places for its sites, so it needs "
                        "\"programmes[%zu].capacity\".",
                        programme->name, index);
    }
}

void programmes_settle(SettingList *programmes, Arena *arena, Error *error) {
    if (programmes->count == 0) {
        programmes->items = (void *)USUAL_PROGRAMMES;
        programmes->count = USUAL_PROGRAMME_COUNT;
    }
    Programme *items = arena_copy(arena, programmes->items, programmes->count, sizeof *items);
    *programmes = (SettingList){.items = items, .count = programmes->count, .given = true};
    double reach = 0;
    for (size_t t = 0; t < programmes->count; t++) {
        inherit(&items[t], model_for(items[t].id));
        check_names(programmes, t, arena, error);
        check_numbers(&items[t], t, arena, error);
        reach += items[t].reach;
    }
    if (reach > 1 + SUM_TOLERANCE) {
        error_add_field(error, "/programmes",
                        "Together the programmes would reach %.4g%% of a county's untreated "
                        "people, and they can reach at most all of them.",
                        100 * reach);
    }
}
