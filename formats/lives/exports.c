#include "formats/lives/parts.h"

#include "formats/exports/csv.h"
#include "formats/exports/dotted.h"

#include <math.h>

enum {
    CENTS_PER_DOLLAR = 100
};

static double in_quarter(const json_t *programme, const char *list, size_t quarter) {
    return json_number_value(json_array_get(json_object_get(programme, list), quarter));
}

static void add_lines(Buffer *lines, const Case *exported, const char *job, const json_t *county,
                      const json_t *programme) {
    const json_t *quarters = json_object_get(exported->result, "quarters");
    for (size_t k = 0; k < json_array_size(quarters); k++) {
        double cents = round(in_quarter(programme, "budget", k) * CENTS_PER_DOLLAR);
        csv_add_line(lines,
                     json_pack("[s s s s? s I s? f f f f]", job, text_at(county, "fips"),
                               text_at(county, "county"), text_at(county, "group"),
                               text_at(programme, "id"), (json_int_t)k,
                               text_at(json_array_get(quarters, k), "date"),
                               cents / CENTS_PER_DOLLAR, in_quarter(programme, "patients", k),
                               in_quarter(programme, "sites_ordered", k),
                               in_quarter(programme, "sites_opened", k)));
    }
}

/* The lines are too many to be laid out as a table first. */
Buffer lives_awards_to_csv(const Case *exported) {
    Buffer lines = {0};
    csv_add_line(&lines,
                 json_pack("[s s s s s s s s s s s]", "job", "fips", "county", "group", "programme",
                           "period", "date", "dollars", "patients", "new_sites", "sites_opened"));
    json_t *job = case_id(exported);
    const json_t *counties = json_object_get(exported->result, "counties");
    for (size_t i = 0; i < json_array_size(counties); i++) {
        const json_t *county = json_array_get(counties, i);
        const json_t *programmes = json_object_get(county, "programmes");
        for (size_t t = 0; t < json_array_size(programmes); t++) {
            add_lines(&lines, exported, json_string_value(job), county,
                      json_array_get(programmes, t));
        }
    }
    json_decref(job);
    return csv_finish(&lines);
}

static double sum_of(const json_t *numbers) {
    double sum = 0;
    for (size_t i = 0; i < json_array_size(numbers); i++) {
        sum += json_number_value(json_array_get(numbers, i));
    }
    return sum;
}

void lives_add_cells(json_t *county) {
    Arena arena = {0};
    const json_t *programmes = json_object_get(county, "programmes");
    for (size_t t = 0; t < json_array_size(programmes); t++) {
        const json_t *programme = json_array_get(programmes, t);
        const json_t *patients = json_object_get(programme, "patients");
        const char *id = text_at(programme, "id");
        json_object_set(county, arena_format(&arena, "new_sites_%s", id),
                        json_object_get(programme, "new_sites"));
        json_object_set(county, arena_format(&arena, "patients_%s", id),
                        json_array_get(patients, json_array_size(patients) - 1));
        json_object_set_new(county, arena_format(&arena, "dollars_%s", id),
                            json_real(sum_of(json_object_get(programme, "budget"))));
    }
    arena_free(&arena);
}
