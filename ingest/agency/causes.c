#include "ingest/agency/deaths.h"

#include "ingest/agency/derive/derive.h"
#include "region/sources.h"

#include <ctype.h>

enum {
    OPIUM = 1 << 0,
    HEROIN = 1 << 1,
    NATURAL_OPIOIDS = 1 << 2,
    METHADONE = 1 << 3,
    SYNTHETIC_OPIOIDS = 1 << 4,
    UNSPECIFIED_NARCOTICS = 1 << 5,
    OTHER_DRUGS = 1 << 6,
    UNINTENTIONAL = 1 << 7,
    SUICIDE = 1 << 8,
    HOMICIDE = 1 << 9,
    UNDETERMINED = 1 << 10,
    DRUG_INDUCED = 1 << 11, /* overdoses, and diseases that drugs cause */

    MAIN_OPIOIDS = HEROIN | NATURAL_OPIOIDS | METHADONE | SYNTHETIC_OPIOIDS,
    OPIOIDS = OPIUM | MAIN_OPIOIDS | UNSPECIFIED_NARCOTICS,
};

enum {
    INTENTS = UNINTENTIONAL | SUICIDE | HOMICIDE | UNDETERMINED,
    PARTS_PER_CATEGORY = 10, /* T40.0 to T40.9 */
    CATEGORIES_PER_LETTER = 100,
};

/* ICD-10 codes as numbers, in their own order. */
#define CATEGORY(letter, number) (((letter) - 'A') * CATEGORIES_PER_LETTER + (number))
#define PART(letter, number, part) (CATEGORY(letter, number) * PARTS_PER_CATEGORY + (part))
#define WHOLE(letter, first, last)                                                                 \
    { PART(letter, first, 0), PART(letter, last, PARTS_PER_CATEGORY - 1) }
#define ONE(letter, number, part)                                                                  \
    { PART(letter, number, part), PART(letter, number, part) }

typedef struct {
    int first;
    int last;
} CodeRange;

/* The first that holds a code gives its cause. */
static const struct {
    Causes cause;
    const char *codes;
    CodeRange range;
} CAUSE_NAMES[] = {
    {OPIUM, "T40.0", ONE('T', 40, 0)},
    {HEROIN, "T40.1", ONE('T', 40, 1)},
    {NATURAL_OPIOIDS, "T40.2", ONE('T', 40, 2)},
    {METHADONE, "T40.3", ONE('T', 40, 3)},
    {SYNTHETIC_OPIOIDS, "T40.4", ONE('T', 40, 4)},
    {UNSPECIFIED_NARCOTICS, "T40.6", ONE('T', 40, 6)},
    {OTHER_DRUGS, "other-drugs", WHOLE('T', 36, 50)},
    {UNINTENTIONAL, "X40-X44", WHOLE('X', 40, 44)},
    {SUICIDE, "X60-X64", WHOLE('X', 60, 64)},
    {HOMICIDE, "X85", WHOLE('X', 85, 85)},
    {UNDETERMINED, "Y10-Y14", WHOLE('Y', 10, 14)},
    {DRUG_INDUCED, "drug-induced", {-1, -1}},
};

/* X40 to X44, a bit for each. */
static const unsigned ALL_ACCIDENTS = 0x1F;

static const char *const SCOPE_NAMES[] = {
    [SCOPE_OPIOIDS] = NOTE_OPIOIDS,
    [SCOPE_UNKNOWN] = NOTE_CAUSES_UNKNOWN,
    [SCOPE_ALL_DRUGS] = NOTE_ALL_DRUGS,
    [SCOPE_SOME_OPIOIDS] = NOTE_SOME_OPIOIDS,
    [SCOPE_OTHER_DRUGS] = "drugs other than opioids",
};

/* Moves past a code such as "X85" or "T40.4". False, without moving, where there is none. */
static bool take_code(const char **text, CodeRange *range) {
    const char *at = *text;
    if (!isupper((unsigned char)at[0]) || strspn(at + 1, DIGITS) != 2) {
        return false;
    }
    int number = (at[1] - '0') * DECIMAL_BASE + at[2] - '0';
    bool has_part = at[3] == '.' && isdigit((unsigned char)at[4]);
    *range = has_part ? (CodeRange)ONE(at[0], number, at[4] - '0')
                      : (CodeRange)WHOLE(at[0], number, number);
    *text += has_part ? strlen("T40.4") : strlen("X85");
    return true;
}

static Causes cause_of_code(int code) {
    for (size_t i = 0; i < COUNT_OF(CAUSE_NAMES); i++) {
        if (code >= CAUSE_NAMES[i].range.first && code <= CAUSE_NAMES[i].range.last) {
            return CAUSE_NAMES[i].cause;
        }
    }
    return 0;
}

static void note_other(CauseList *list, const char *text, size_t length) {
    size_t used = strlen(list->others);
    text_format(list->others + used, sizeof list->others - used, "%s%.*s", used > 0 ? ", " : "",
                (int)length, text);
}

/* Returns whether every code is of an overdose. */
static bool add_range(CauseList *list, CodeRange range) {
    bool all_are = true;
    for (int code = range.first; code <= range.last; code++) {
        Causes cause = cause_of_code(code);
        list->causes |= cause;
        all_are = all_are && cause != 0;
        if (cause == UNINTENTIONAL) {
            list->accidents |= 1U << (unsigned)((code - PART('X', 40, 0)) / PARTS_PER_CATEGORY);
        }
    }
    return all_are;
}

void cause_list_add(CauseList *list, const char *text) {
    list->causes |= strcasestr(text, "other-drugs") != NULL ? OTHER_DRUGS : 0;
    list->causes |= strcasestr(text, "drug-induced") != NULL ? DRUG_INDUCED : 0;
    if (strcasestr(text, "alcohol") != NULL) {
        const char *named =
            strcasestr(text, "non-") != NULL ? "causes other than drugs" : "alcohol";
        note_other(list, named, strlen(named));
    }
    for (const char *at = text; *at != '\0';) {
        const char *start = at;
        CodeRange range;
        if ((at > text && isalnum((unsigned char)at[-1])) || !take_code(&at, &range)) {
            at++;
            continue;
        }
        const char *after_dash = at + 1;
        CodeRange end;
        if (*at == '-' && take_code(&after_dash, &end)) {
            range.last = end.last;
            at = after_dash;
        }
        if (!add_range(list, range)) {
            note_other(list, start, (size_t)(at - start));
        }
    }
}

/* Among the deaths of named opioids, a choice of the codes for accidents loses next to none. */
bool cause_list_is_partial(const CauseList *list) {
    Causes causes = list->causes;
    if ((causes & INTENTS) == 0 || (causes & DRUG_INDUCED) != 0) {
        return false;
    }
    return (causes & OPIOIDS) != 0 ? list->accidents == 0 : list->accidents != ALL_ACCIDENTS;
}

Causes causes_in(const char *text) {
    CauseList list = {0};
    cause_list_add(&list, text);
    return list.causes;
}

Causes causes_of_overdoses(const char *drugs) {
    return causes_in(drugs) | INTENTS;
}

CausesScope causes_scope(Causes causes) {
    if (causes == 0) {
        return SCOPE_UNKNOWN;
    }
    if ((causes & OPIOIDS) == 0) {
        return (causes & OTHER_DRUGS) != 0 ? SCOPE_OTHER_DRUGS : SCOPE_ALL_DRUGS;
    }
    if ((causes & MAIN_OPIOIDS) != MAIN_OPIOIDS) {
        return SCOPE_SOME_OPIOIDS;
    }
    return (causes & OTHER_DRUGS) != 0 ? SCOPE_ALL_DRUGS : SCOPE_OPIOIDS;
}

CausesText causes_codes(Causes causes) {
    CausesText codes = {""};
    for (size_t i = 0; i < COUNT_OF(CAUSE_NAMES); i++) {
        size_t used = strlen(codes.text);
        if ((causes & CAUSE_NAMES[i].cause) != 0) {
            text_format(codes.text + used, sizeof(codes.text) - used, "%s%s", used > 0 ? " " : "",
                        CAUSE_NAMES[i].codes);
        }
    }
    return codes;
}

const char *causes_name(Causes causes) {
    return SCOPE_NAMES[causes_scope(causes)];
}

CausesText causes_describe(Causes causes) {
    CausesText description;
    const char *scope = causes_name(causes);
    if (causes == 0) {
        text_format(description.text, sizeof(description.text), "%s", scope);
    } else {
        text_format(description.text, sizeof(description.text), "%s (%s)", scope,
                    causes_codes(causes).text);
    }
    return description;
}

bool causes_are_better(Causes causes, Causes other) {
    if (causes_scope(causes) != causes_scope(other)) {
        return causes_scope(causes) < causes_scope(other);
    }
    int wider = __builtin_popcount(causes) - __builtin_popcount(other);
    return wider != 0 ? wider > 0 : causes < other;
}

void record_county_deaths(Reader *reader, const RowCounty *county, Causes causes, int years,
                          Value deaths) {
    if (!value_is_known(deaths)) {
        return;
    }
    const char *key =
        arena_format(reader->arena, "%s %s%s%.0d", county->fips, causes_codes(causes).text,
                     years > 1 ? POOLED_KEY : "", years > 1 ? years : 0);
    deaths.number /= years;
    record_evidence(county->batch, TOPIC_COUNTY_DEATHS, key, deaths.source->year, deaths);
}

void record_state_deaths(Batch *batch, Causes causes, Value deaths) {
    if (value_is_known(deaths)) {
        const char *key = arena_format(batch->region->arena, "%s", causes_codes(causes).text);
        record_evidence(batch, TOPIC_STATE_DEATHS, key, deaths.source->year, deaths);
    }
}

const char *deaths_note(Reader *reader, bool is_provisional, Causes causes, FileYears pooled) {
    const char *mean = pooled.last > pooled.first
                           ? arena_format(reader->arena, " The yearly mean of %d to %d.",
                                          pooled.first, pooled.last)
                           : "";
    return arena_format(reader->arena, "%s from %s.%s",
                        is_provisional ? NOTE_PROVISIONAL : "Deaths", causes_describe(causes).text,
                        mean);
}
