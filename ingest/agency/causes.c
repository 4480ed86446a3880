#include "ingest/agency/causes.h"

#include "base/memory.h"
#include "base/text.h"

#include <ctype.h>
#include <string.h>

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

static const struct {
    Causes cause;
    const char *sign; /* in a query */
    const char *codes;
} CAUSE_NAMES[] = {
    {OPIUM, "T40.0", "T40.0"},
    {HEROIN, "T40.1", "T40.1"},
    {NATURAL_OPIOIDS, "T40.2", "T40.2"},
    {METHADONE, "T40.3", "T40.3"},
    {SYNTHETIC_OPIOIDS, "T40.4", "T40.4"},
    {UNSPECIFIED_NARCOTICS, "T40.6", "T40.6"},
    {OTHER_DRUGS, "other-drugs", "other-drugs"},
    {UNINTENTIONAL, "X40", "X40-X44"},
    {SUICIDE, "X60", "X60-X64"},
    {HOMICIDE, "X85", "X85"},
    {UNDETERMINED, "Y10", "Y10-Y14"},
    {DRUG_INDUCED, "drug-induced", "drug-induced"},
};

static const char *const SCOPE_NAMES[] = {
    [SCOPE_OPIOIDS] = "opioids",
    [SCOPE_UNKNOWN] = "causes that the file does not state",
    [SCOPE_ALL_DRUGS] = "all drugs",
    [SCOPE_SOME_OPIOIDS] = "some opioids only",
    [SCOPE_OTHER_DRUGS] = "drugs other than opioids",
};

/* What the code of a poison adds beyond the single opioids: "T43.6", or "T40" for all narcotics. */
static Causes wider_poisons(const char *code) {
    if (code[0] != 'T' || !isdigit((unsigned char)code[1]) || !isdigit((unsigned char)code[2])) {
        return 0;
    }
    if (strncmp(code, "T36-T50", strlen("T36-T50")) == 0) {
        return OPIOIDS | OTHER_DRUGS;
    }
    if (strncmp(code, "T40", strlen("T40")) != 0) {
        return OTHER_DRUGS;
    }
    if (code[3] != '.') {
        return OPIOIDS | OTHER_DRUGS;
    }
    return code[4] == '5' || code[4] > '6' ? OTHER_DRUGS : 0;
}

Causes causes_in(const char *text) {
    Causes causes = 0;
    for (size_t i = 0; i < COUNT_OF(CAUSE_NAMES); i++) {
        if (strcasestr(text, CAUSE_NAMES[i].sign) != NULL) {
            causes |= CAUSE_NAMES[i].cause;
        }
    }
    for (const char *code = text; *code != '\0'; code++) {
        causes |= wider_poisons(code);
    }
    return causes;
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

CausesText causes_describe(Causes causes) {
    CausesText description;
    const char *scope = SCOPE_NAMES[causes_scope(causes)];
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
