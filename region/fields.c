#include "region/fields.h"

#include <string.h>

/* No count is above the world's population, and no budget above the federal government's. */
#define MOST_PEOPLE 1e10
#define MOST_DOLLARS 1e13
#define HEADCOUNT UNIT_PEOPLE, 0, MOST_PEOPLE, NULL

#define POPULATION_HEADINGS                                                                        \
    "population|total population|pop|total pop|tot pop|e_totpop|popestimate|residents|"            \
    "resident population|county population|state population"
#define OUD_HEADINGS                                                                               \
    "oud|opioid use disorder|people with oud|with oud|people with opioid use disorder|oud cases"
#define OTHER_DEATHS_HEADINGS                                                                      \
    "yearly deaths|annual deaths|opioid deaths|opioid overdose deaths|od deaths|"                  \
    "drug overdose deaths|drug deaths|fatal overdoses"

#define SVI_FIELD                                                                                  \
    "svi", "SVI",                                                                                  \
        "svi|rpl_themes|social vulnerability index|social vulnerability|overall svi|"              \
        "svi score|svi percentile|svi rank|svi index|vulnerability|vulnerability index",           \
        UNIT_SHARE, 0, 1,                                                                          \
        "It is a percentile as a fraction (RPL_THEMES in CDC's file): write 54 as 0.54."
#define LATITUDE_FIELD                                                                             \
    "latitude", "latitude", "latitude|lat|intptlat", UNIT_DEGREES, -90, 90,                        \
        "It is in degrees. Are latitude and longitude swapped?"
#define LONGITUDE_FIELD                                                                            \
    "longitude", "longitude", "longitude|lon|long|lng|intptlong|intptlon", UNIT_DEGREES, -180,     \
        180, "It is in degrees, and negative west of Greenwich."
#define RURAL_FIELD                                                                                \
    "rural", "rural flag", "rural|is rural", UNIT_WHOLE, 0, 1,                                     \
        "Write 1 for rural and 0 for urban, not a percentage or a continuum code."

const char *const TABLE_NAMES[TABLE_COUNT] = {"counties", "series", "budget", "adjacency",
                                              "shapes",   "tracts", "sites",  "schedule"};

const Field COUNTY_FIELDS[COUNTY_FIELD_COUNT] = {
    [COUNTY_POPULATION] = {"population", "population", POPULATION_HEADINGS, UNIT_PEOPLE, 1,
                           MOST_PEOPLE, NULL},
    [COUNTY_SVI] = {SVI_FIELD},
    [COUNTY_PRESCRIBING_RATE] =
        {"prescribing_rate", "prescribing rate",
         "prescribing_rate|opioid prescribing rate|dispensing rate|opioid dispensing rate|"
         "prescription rate|opioid prescription rate|rx rate|pres_r|prescribing|"
         "prescriptions per 100|opioid prescriptions per 100",
         UNIT_PER_100, 0, 999,
         "It is prescriptions per 100 people: this may be a count, or per 1,000."},
    [COUNTY_FACILITIES] = {"facilities", "number of facilities",
                           "facilities|existing facilities|current facilities|treatment facilities|"
                           "moud facilities|mat facilities|facility|clinics|treatment centers|"
                           "treatment centres",
                           UNIT_WHOLE, 0, 10000,
                           "It counts the places that offer medication, not their patients."},
    [COUNTY_OVERDOSE_DEATHS] = {"overdose_deaths", "number of overdose deaths",
                                "overdose_deaths|deaths|" OTHER_DEATHS_HEADINGS, HEADCOUNT},
    [COUNTY_OUD] = {"oud", "number with the disorder", OUD_HEADINGS, HEADCOUNT},
    [COUNTY_LATITUDE] = {LATITUDE_FIELD},
    [COUNTY_LONGITUDE] = {LONGITUDE_FIELD},
    [COUNTY_OTPS] = {"otps", "number of methadone programmes",
                     "otps|opioid treatment programs|opioid treatment programmes|"
                     "methadone programs|methadone programmes|methadone clinics",
                     UNIT_WHOLE, 0, 10000, "It counts methadone programmes, not their patients."},
    [COUNTY_OVERDOSE_DEATHS_AT_MOST] = {"overdose_deaths_at_most", "bound on overdose deaths",
                                        "overdose_deaths_at_most|deaths at most", HEADCOUNT},
    [COUNTY_RURAL] = {RURAL_FIELD},
};

const Field SERIES_FIELDS[SERIES_FIELD_COUNT] = {
    [SERIES_POPULATION] = {"population", "population", POPULATION_HEADINGS, UNIT_PEOPLE, 1,
                           MOST_PEOPLE, NULL},
    [SERIES_PRESCRIBED] = {"prescribed", "number prescribed opioids",
                           "prescribed|prescribed opioids|people prescribed|"
                           "people prescribed opioids|prescription users",
                           HEADCOUNT},
    [SERIES_ILLICIT] = {"illicit", "number who use illicitly",
                        "illicit|illicit use|illicit users|illicit opioid use|heroin|heroin use|"
                        "heroin users",
                        HEADCOUNT},
    [SERIES_OUD] = {"oud", "number with the disorder", OUD_HEADINGS, HEADCOUNT},
    [SERIES_IN_TREATMENT] = {"in_treatment", "number in treatment",
                             "in_treatment|people in treatment|patients in treatment|"
                             "clients in treatment|treatment|treated",
                             HEADCOUNT},
    [SERIES_CUMULATIVE_DEATHS] = {"cumulative_deaths", "running total of deaths",
                                  "cumulative_deaths|cumulative overdose deaths|cum deaths|"
                                  "deaths cumulative|deaths to date",
                                  HEADCOUNT},
    [SERIES_DEATHS] = {"deaths", "number of overdose deaths",
                       "deaths|overdose deaths|" OTHER_DEATHS_HEADINGS, HEADCOUNT},
};

const Field BUDGET_FIELDS[BUDGET_FIELD_COUNT] = {
    [BUDGET_QUARTERLY] = {"quarterly_budget", "quarterly budget",
                          "quarterly_budget|budget per quarter|budget quarterly|quarter budget",
                          UNIT_DOLLARS, 0, MOST_DOLLARS, NULL},
    [BUDGET_NEW_FACILITIES] = {"new_facilities", "number of new facilities",
                               "new_facilities|additional facilities|facilities to open|"
                               "new clinics|facility allowance",
                               UNIT_WHOLE, 0, 1e6, "It counts facilities, not dollars."},
    [BUDGET_D_MAX] = {"d_max", "most for one facility",
                      "d_max|max budget per facility|ceiling per facility", UNIT_DOLLARS, 1,
                      MOST_DOLLARS, NULL},
};

const Field TRACT_FIELDS[TRACT_FIELD_COUNT] = {
    [TRACT_POPULATION] = {"population", "population", POPULATION_HEADINGS, HEADCOUNT},
    [TRACT_LATITUDE] = {LATITUDE_FIELD},
    [TRACT_LONGITUDE] = {LONGITUDE_FIELD},
    [TRACT_SVI] = {SVI_FIELD},
    [TRACT_NO_VEHICLE_PERCENT] = {"no_vehicle_percent", "percentage without a car",
                                  "no_vehicle_percent|ep_noveh|percent no vehicle|no vehicle",
                                  UNIT_PER_100, 0, 100,
                                  "It is the percentage of households, not their number."},
    [TRACT_RURAL] = {RURAL_FIELD},
};

const Field SITE_FIELDS[SITE_FIELD_COUNT] = {
    [SITE_LATITUDE] = {LATITUDE_FIELD},
    [SITE_LONGITUDE] = {LONGITUDE_FIELD},
    [SITE_APPROXIMATE] = {"approximate", "mark of a rough position", "approximate", UNIT_WHOLE, 0,
                          1, "Write 1 for a site that was placed by its ZIP code or town."},
};

const Field ANNUAL_BUDGET_FIELD = {"annual_budget",
                                   "yearly budget",
                                   "annual_budget|yearly budget|budget per year|budget annual",
                                   UNIT_DOLLARS,
                                   0,
                                   .most = MOST_DOLLARS};

Table table_named(const char *name) {
    Table table = 0;
    while (table < TABLE_COUNT && strcmp(TABLE_NAMES[table], name) != 0) {
        table++;
    }
    return table;
}
