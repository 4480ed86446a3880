#include "formats/fits/fits.h"

#include "formats/exports/dotted.h"
#include "formats/json/values.h"
#include "model/course.h"

#include <math.h>
#include <string.h>

static const char *const RATE_SOURCE_NAMES[] = {
    [RATE_FITTED] = "fitted",
    [RATE_UNIDENTIFIED] = "unidentified",
    [RATE_MEDIAN] = "median",
    [RATE_FIXED] = "fixed",
    NULL,
};

static const char *const INITIAL_SOURCE_NAMES[] = {
    [INITIAL_OBSERVED] = "observed",
    [INITIAL_BACK_CAST] = "back_cast",
    [INITIAL_ESTIMATED] = "estimated",
    [INITIAL_MEDIAN] = "median",
    [INITIAL_REMAINDER] = "remainder",
    [INITIAL_UNCOUNTED] = "uncounted",
    NULL,
};

static json_t *rate_sources_to_json(const Fit *fit) {
    json_t *sources = json_object();
    for (int rate = 0; rate < RATE_COUNT; rate++) {
        json_object_set_new(sources, FLOWS[rate].name,
                            json_string(RATE_SOURCE_NAMES[fit->rate_sources[rate]]));
    }
    return sources;
}

static json_t *initial_state_to_json(const Fit *fit) {
    json_t *state = json_object();
    for (int c = 0; c < COMPARTMENT_COUNT; c++) {
        double share = fit->course.initial.of[c];
        json_object_set_new(state, COMPARTMENT_NAMES[c],
                            json_pack("{s:o, s:o, s:s}", "people",
                                      number_to_json(share * fit->data.rows[0].population), "share",
                                      number_to_json(share), "source",
                                      INITIAL_SOURCE_NAMES[fit->initial_sources[c]]));
    }
    return state;
}

static void write_eras(const Fit *fit, json_t *result) {
    const Breakpoints *breakpoints = &fit->course.breakpoints;
    json_t *years = json_array();
    json_t *eras = json_array();
    for (size_t era = 0; era <= breakpoints->count; era++) {
        int first = era == 0 ? fit->settings.first_year : breakpoints->years[era - 1];
        int last = era < breakpoints->count ? breakpoints->years[era] - 1 : fit->settings.last_year;
        json_array_append_new(eras,
                              json_pack("{s:i, s:i, s:o}", "first_year", first, "last_year", last,
                                        "parameters", rates_to_json(&fit->course.eras[era])));
        if (era > 0) {
            json_array_append_new(years, json_integer(first));
        }
    }
    json_t *changing = json_array();
    for (Rate rate = 0; breakpoints->count > 0 && rate < (Rate)FITTED_RATE_COUNT; rate++) {
        if (fit_changes_rate(fit, rate)) {
            json_array_append_new(changing, json_string(FLOWS[rate].name));
        }
    }
    json_object_set_new(result, "breakpoints", years);
    json_object_set_new(result, "changing_rates", changing);
    json_object_set_new(result, "eras", eras);
}

void stored_fit_write(const Fit *fit, json_t *result) {
    int counted_from = fit->course.deaths_counted_from;
    json_object_set_new(result, "parameters", rates_to_json(&fit->rates));
    json_object_set_new(result, "parameter_sources", rate_sources_to_json(fit));
    set_number(result, "loss", fit->loss);
    json_object_set_new(result, "first_year", json_integer(fit->settings.first_year));
    json_object_set_new(result, "last_year", json_integer(fit->settings.last_year));
    json_object_set_new(result, "initial_state", initial_state_to_json(fit));
    json_object_set_new(result, "deaths_counted_from",
                        counted_from == NO_YEAR ? json_null() : json_integer(counted_from));
    write_eras(fit, result);
}

enum {
    LAST_POSSIBLE_YEAR = 9999
};

static bool series_from_json(const json_t *rows, Series *series, Error *error) {
    series->count = 0;
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *object = json_array_get(rows, i);
        double year = number_at(object, "year");
        if (!(year >= 1 && year <= LAST_POSSIBLE_YEAR) || year != round(year)) {
            return FAIL(error, ERROR_INVALID, "invalid_series", "A row of the series has no year.");
        }
        SeriesRow row = series_blank_row((int)year);
        row.population = number_at(object, "population");
        row.deaths = number_at(object, "deaths");
        for (int c = PRESCRIBED; c < COMPARTMENT_COUNT; c++) {
            row.people.of[c] = number_at(object, COMPARTMENT_NAMES[c]);
        }
        if (!series_append(series, &row, error)) {
            return false;
        }
    }
    return true;
}

static int year_in(const json_t *object, const char *name) {
    return (int)json_number_value(json_object_get(object, name));
}

/* -1 for anything but one of `names`. */
static int index_of(const json_t *name, const char *const *names) {
    for (int i = 0; json_is_string(name) && names[i] != NULL; i++) {
        if (strcmp(json_string_value(name), names[i]) == 0) {
            return i;
        }
    }
    return -1;
}

static bool read_eras(const json_t *eras, Course *course) {
    size_t count = json_array_size(eras);
    if (count == 0 || count > MAX_BREAKPOINTS + 1) {
        return false;
    }
    course->breakpoints.count = count - 1;
    for (size_t era = 0; era < count; era++) {
        const json_t *object = json_array_get(eras, era);
        if (era > 0) {
            course->breakpoints.years[era - 1] = year_in(object, "first_year");
        }
        const json_t *parameters = json_object_get(object, "parameters");
        for (int rate = 0; rate < RATE_COUNT; rate++) {
            double value = number_at(parameters, FLOWS[rate].name);
            if (isnan(value)) {
                return false;
            }
            course->eras[era].of[rate] = value;
        }
    }
    return true;
}

static bool read_rate_sources(const json_t *result, Fit *fit) {
    const json_t *sources = json_object_get(result, "parameter_sources");
    const json_t *changing = json_object_get(result, "changing_rates");
    for (int rate = 0; rate < RATE_COUNT; rate++) {
        int source = index_of(json_object_get(sources, FLOWS[rate].name), RATE_SOURCE_NAMES);
        if (source < 0) {
            return false;
        }
        fit->rate_sources[rate] = (RateSource)source;
        fit->settings.fixed.of[rate] = source == RATE_FIXED ? fit->rates.of[rate] : NAN;
        const char *const name[] = {FLOWS[rate].name, NULL};
        for (size_t i = 0; rate < FITTED_RATE_COUNT && i < json_array_size(changing); i++) {
            fit->settings.changes[rate] |= index_of(json_array_get(changing, i), name) == 0;
        }
    }
    return true;
}

static bool read_initial_state(const json_t *state, Fit *fit) {
    for (int c = 0; c < COMPARTMENT_COUNT; c++) {
        const json_t *compartment = json_object_get(state, COMPARTMENT_NAMES[c]);
        int source = index_of(json_object_get(compartment, "source"), INITIAL_SOURCE_NAMES);
        if (source < 0) {
            return false;
        }
        fit->initial_sources[c] = (InitialSource)source;
        fit->course.initial.of[c] = number_at(compartment, "share");
    }
    return true;
}

static bool read_members(const json_t *result, Fit *fit) {
    fit->loss = number_at(result, "loss");
    fit->course.first_year = fit->settings.first_year;
    fit->course.deaths_counted_from = year_in(result, "deaths_counted_from");
    if (!read_eras(json_object_get(result, "eras"), &fit->course)) {
        return false;
    }
    fit->settings.breakpoints = fit->course.breakpoints;
    fit->rates = fit->course.eras[fit->course.breakpoints.count];
    return read_rate_sources(result, fit) &&
           read_initial_state(json_object_get(result, "initial_state"), fit);
}

bool stored_fit_read(const json_t *result, Fit *fit, Error *error) {
    *fit = (Fit){
        .settings.first_year = year_in(result, "first_year"),
        .settings.last_year = year_in(result, "last_year"),
    };
    Series observed;
    if (!series_from_json(json_object_get(result, "observed"), &observed, error)) {
        return false;
    }
    series_slice(&observed, fit->settings.first_year, fit->settings.last_year, &fit->data);
    if (fit->data.count == 0 || !read_members(result, fit)) {
        return FAIL(error, ERROR_STORAGE, "damaged_fit",
                    "The stored result of the fit cannot be read. Fit the region again.");
    }
    return integrate_course(&fit->course, fit->data.count, &fit->trajectory, error);
}
