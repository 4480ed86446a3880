/* Columns: x_FIPS_T, further sites; y_FIPS_T_K, patients from quarter K until the next that is
 * named; s_FIPS_K_N, the part of Σ (1 − ρ) y that lies under the Nth tangent. */
#include "solver/lives/mps.h"

#include "base/memory.h"
#include "solver/lives/conflict/explain.h"
#include "solver/lives/search/pool.h"
#include "solver/lives/search/rules.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    TANGENTS = 64,
    LINE_SIZE = 400,
};

typedef enum {
    ROWS,
    COLUMNS,
    RHS,
    RANGES,
    BOUNDS,
    ENDATA,
    FINISHED,
} Section;

static const char *const SECTION_NAMES[] = {"ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA"};

typedef struct {
    char text[48];
} Name;

struct LivesMps {
    Model model;
    Pool pool;
    Section section;
    size_t county; /* whose lines are next */
    char *text;
    size_t length;
    size_t capacity;
    size_t sent;
};

__attribute__((format(printf, 2, 3))) static void put(LivesMps *stream, const char *format, ...) {
    stream->text = grow(stream->text, &stream->capacity, stream->length + LINE_SIZE, 1);
    va_list arguments;
    va_start(arguments, format);
    stream->length +=
        (size_t)vsnprintf(stream->text + stream->length, LINE_SIZE, format, arguments);
    va_end(arguments);
}

/* Of the county at hand: by its code, or by its index if that is no five digits. */
__attribute__((format(printf, 3, 4))) static Name name_of(const LivesMps *stream, const char *kind,
                                                          const char *format, ...) {
    const char *fips = stream->model.problem->counties[stream->county].fips;
    const size_t fips_digits = 5;
    bool is_code = strlen(fips) == fips_digits && strspn(fips, "0123456789") == fips_digits;
    Name name;
    int length = is_code ? snprintf(name.text, sizeof name.text, "%s_%s_", kind, fips)
                         : snprintf(name.text, sizeof name.text, "%s_n%zu_", kind, stream->county);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(name.text + length, sizeof name.text - (size_t)length, format, arguments);
    va_end(arguments);
    return name;
}

static Name shared_name(const Row *row) {
    Name name;
    if (row->kind == LIVES_RULE_BUDGET) {
        snprintf(name.text, sizeof name.text, "budget_%zu", row->last_year + 1);
    } else if (row->kind == LIVES_RULE_SITE_CAP) {
        snprintf(name.text, sizeof name.text, "new_sites");
    } else if (row->counts_sites) {
        snprintf(name.text, sizeof name.text, "limit_%zu_sites", row->limit + 1);
    } else {
        snprintf(name.text, sizeof name.text, "limit_%zu_%zu", row->limit + 1, row->last_year + 1);
    }
    return name;
}

static bool is_bounded(Interval bounds) {
    return isfinite(bounds.least) || isfinite(bounds.most);
}

/* What the present section says of a row. */
static void put_row(LivesMps *stream, Name name, Interval bounds) {
    if (!is_bounded(bounds)) {
        return;
    }
    bool has_most = isfinite(bounds.most);
    double side = has_most ? bounds.most : bounds.least;
    if (stream->section == ROWS) {
        put(stream, " %s %s\n",
            bounds.least >= bounds.most ? "E"
            : has_most                  ? "L"
                                        : "G",
            name.text);
    } else if (stream->section == RHS && side != 0) {
        put(stream, " rhs %s %.15g\n", name.text, side);
    } else if (stream->section == RANGES && has_most && isfinite(bounds.least) &&
               bounds.least < bounds.most) {
        put(stream, " range %s %.15g\n", name.text, bounds.most - bounds.least);
    }
}

static const Area *area_of(const LivesMps *stream) {
    return &stream->model.areas[stream->county];
}

static double most_patients(const LivesMps *stream, size_t p, size_t t) {
    return places_with(&stream->model, area_of(stream), p, t, area_of(stream)->box.most[t]);
}

static bool sites_matter(const LivesMps *stream, size_t p, size_t t) {
    return most_patients(stream, p, t) > places_with(&stream->model, area_of(stream), p, t, 0);
}

static size_t quarter_of(const LivesMps *stream, size_t p) {
    return stream->model.phases[p].first_quarter;
}

static void put_county_rows(LivesMps *stream) {
    const Model *model = &stream->model;
    const Area *area = area_of(stream);
    for (size_t p = 0; p < model->phase_count; p++) {
        size_t k = quarter_of(stream, p);
        put_row(stream, name_of(stream, "effect", "%zu", k), (Interval){0, 0});
        for (size_t t = 0; t < model->programme_count; t++) {
            if (sites_matter(stream, p, t)) {
                put_row(stream, name_of(stream, "places", "%zu_%zu", t, k),
                        (Interval){-INFINITY, places_with(model, area, p, t, 0)});
            }
        }
    }
    for (size_t year = model->first_year; year < model->years; year++) {
        put_row(stream, name_of(stream, "dollars", "%zu", year + 1), area->yearly[year]);
    }
    put_row(stream, name_of(stream, "dollars", "all"), area->total);
    for (size_t s = 0; s < area->sum_count; s++) {
        put_row(stream, name_of(stream, "sites", "%zu", s + 1), area->sums[s].sites);
    }
}

static void put_entry(LivesMps *stream, Name column, Name row, double value) {
    if (value != 0) {
        put(stream, " %s %s %.15g\n", column.text, row.text, value);
    }
}

/* A column's entries in the rules' rows, for what one unit of it adds. */
static void put_uses(LivesMps *stream, Name column, const Choice *unit) {
    const Model *model = &stream->model;
    const Area *area = area_of(stream);
    const Shelf *shelf = &stream->pool.shelves[stream->county];
    YearTable dollars;
    lives_choice_dollars(model, unit, &dollars);
    for (size_t place = 0; place < shelf->row_count; place++) {
        const Row *row = &model->rows[shelf->rows[place]];
        put_entry(stream, column, shared_name(row),
                  lives_row_use(model, row, unit->sites, &dollars));
    }
    double total = 0;
    for (size_t year = model->first_year; year < model->years; year++) {
        Row row = {.programmes = LIVES_ALL, .first_year = year, .last_year = year};
        double use = lives_row_use(model, &row, unit->sites, &dollars);
        total += use;
        put_entry(stream, column, name_of(stream, "dollars", "%zu", year + 1),
                  is_bounded(area->yearly[year]) ? use : 0);
    }
    put_entry(stream, column, name_of(stream, "dollars", "all"),
              is_bounded(area->total) ? total : 0);
    for (size_t s = 0; s < area->sum_count; s++) {
        Row row = {.programmes = area->sums[s].programmes, .counts_sites = true};
        put_entry(stream, column, name_of(stream, "sites", "%zu", s + 1),
                  lives_row_use(model, &row, unit->sites, NULL));
    }
}

static void put_sites(LivesMps *stream, size_t t) {
    const Model *model = &stream->model;
    const Area *area = area_of(stream);
    Name column = name_of(stream, "x", "%zu", t);
    if (stream->section == BOUNDS) {
        put(stream, " LO bound %s %d\n", column.text, area->box.least[t]);
        put(stream, " UP bound %s %d\n", column.text, area->box.most[t]);
        return;
    }
    put(stream, " marker 'MARKER' 'INTORG'\n %s objective 0\n", column.text);
    for (size_t p = 0; p < model->phase_count; p++) {
        if (sites_matter(stream, p, t)) {
            double gain = places_with(model, area, p, t, 1) - places_with(model, area, p, t, 0);
            put_entry(stream, column,
                      name_of(stream, "places", "%zu_%zu", t, quarter_of(stream, p)), -gain);
        }
    }
    double nobody[MAX_PATIENT_CELLS] = {0};
    Choice unit = {.patients = nobody};
    unit.sites[t] = 1;
    put_uses(stream, column, &unit);
    put(stream, " marker 'MARKER' 'INTEND'\n");
}

static void put_patients(LivesMps *stream, size_t p, size_t t) {
    const Model *model = &stream->model;
    size_t k = quarter_of(stream, p);
    Name column = name_of(stream, "y", "%zu_%zu", t, k);
    if (stream->section == BOUNDS) {
        put(stream, " UP bound %s %.15g\n", column.text, most_patients(stream, p, t));
        return;
    }
    put_entry(stream, column, name_of(stream, "effect", "%zu", k),
              1 - model->problem->programmes[t].rate_ratio);
    put_entry(stream, column, name_of(stream, "places", "%zu_%zu", t, k),
              sites_matter(stream, p, t));
    double one[MAX_PATIENT_CELLS] = {0};
    one[p * model->programme_count + t] = 1;
    put_uses(stream, column, &(Choice){.patients = one});
}

/* Tangents touch at even steps of exp(−η z / 2f), which makes their errors about equal. */
static double touching_rate(double last_rate, int n) {
    return -2 * log1p(expm1(-last_rate / 2) * n / TANGENTS);
}

/* Where the tangents to 1 − exp(−rate) at two rates meet. */
static double meeting_rate(double first, double second) {
    const double as_good_as_straight = 1e-6;
    double step = second - first;
    return first + (step < as_good_as_straight ? step / 2 : 1 - step / expm1(step));
}

static void put_tangents(LivesMps *stream, size_t p, double most_effect) {
    const double flat_from = 30;
    const Phase *phase = &stream->model.phases[p];
    const Area *area = area_of(stream);
    double rate_of_effect = stream->model.problem->evenness / (area->need * phase->fair_patients);
    double last_rate = lesser(flat_from, rate_of_effect * most_effect);
    int last = last_rate > 0 ? TANGENTS : 0;
    double start = 0;
    for (int n = 0; n <= last; n++) {
        double rate = touching_rate(last_rate, n);
        double end = n == last
                         ? most_effect
                         : meeting_rate(rate, touching_rate(last_rate, n + 1)) / rate_of_effect;
        Name column = name_of(stream, "s", "%zu_%d", phase->first_quarter, n);
        if (stream->section == BOUNDS) {
            put(stream, " UP bound %s %.15g\n", column.text, end - start);
        } else {
            put(stream, " %s objective %.15g %s -1\n", column.text,
                -phase->duration * area->worth * exp(-rate),
                name_of(stream, "effect", "%zu", phase->first_quarter).text);
        }
        start = end;
    }
}

static void put_county_columns(LivesMps *stream) {
    const Model *model = &stream->model;
    for (size_t t = 0; t < model->programme_count; t++) {
        if (area_of(stream)->box.most[t] > 0) {
            put_sites(stream, t);
        }
    }
    for (size_t p = 0; p < model->phase_count; p++) {
        double most_effect = 0;
        for (size_t t = 0; t < model->programme_count; t++) {
            double most = most_patients(stream, p, t);
            most_effect += (1 - model->problem->programmes[t].rate_ratio) * most;
            if (most > 0) {
                put_patients(stream, p, t);
            }
        }
        if (most_effect > 0) {
            put_tangents(stream, p, most_effect);
        }
    }
}

static void put_heading(LivesMps *stream) {
    const Model *model = &stream->model;
    put(stream, "%s\n", SECTION_NAMES[stream->section]);
    if (stream->section == ROWS) {
        put(stream, " N objective\n");
    } else if (stream->section == COLUMNS) {
        put(stream, " settled objective %.15g\n", model->past_objective);
    } else if (stream->section == BOUNDS) {
        put(stream, " FX bound settled 1\n");
    }
    for (size_t r = 0; r < model->row_count; r++) {
        put_row(stream, shared_name(&model->rows[r]), model->rows[r].bounds);
    }
}

static void put_next_piece(LivesMps *stream) {
    if (stream->county == 0) {
        put_heading(stream);
    }
    if (stream->section == COLUMNS || stream->section == BOUNDS) {
        put_county_columns(stream);
    } else {
        put_county_rows(stream);
    }
    if (stream->section == ENDATA || ++stream->county == stream->model.area_count) {
        stream->county = 0;
        stream->section++;
    }
}

static void put_preface(LivesMps *stream) {
    if (stream->model.problem->evenness > 0) {
        put(stream,
            "* This is an outer approximation by tangents, %d for each county and period.\n"
            "* Its optimum is a lower bound on the plan's, and a little below it.\n",
            TANGENTS + 1);
    } else {
        put(stream, "* At an evenness of 0 this model is exact.\n");
    }
    put(stream, "* x_COUNTY_PROGRAMME is the sites to order. y_COUNTY_PROGRAMME_QUARTER is the\n"
                "* patients from that quarter until the next that is named. Both count from 0.\n"
                "* What is already settled is a constant, and is taken off the rows' bounds.\n"
                "NAME lives\n");
}

LivesMps *lives_mps_open(const LivesProblem *problem, Error *error) {
    if (!lives_validate(problem, error)) {
        return NULL;
    }
    LivesMps *stream = allocate(1, sizeof(LivesMps));
    stream->model = lives_model_new(problem);
    bool fits = lives_add_rules(&stream->model, (LivesLeniency){0}, error);
    if (fits && stream->model.impossible) {
        lives_explain_conflict(problem, 1, NULL, NULL, error);
    }
    if (!fits || stream->model.impossible) {
        lives_mps_close(stream);
        return NULL;
    }
    stream->pool = lives_pool_new(&stream->model, 0, 0);
    put_preface(stream);
    return stream;
}

size_t lives_mps_read(LivesMps *stream, char *buffer, size_t size) {
    while (stream->sent == stream->length && stream->section != FINISHED) {
        stream->sent = 0;
        stream->length = 0;
        put_next_piece(stream);
    }
    size_t left = stream->length - stream->sent;
    size = size < left ? size : left;
    memcpy(buffer, stream->text + stream->sent, size);
    stream->sent += size;
    return size;
}

void lives_mps_close(LivesMps *stream) {
    if (stream != NULL) {
        lives_pool_free(&stream->pool);
        lives_model_free(&stream->model);
        free(stream->text);
        free(stream);
    }
}
