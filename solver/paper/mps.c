/* For county i and each count j that the rules allow, a binary y_i_j and budgets b_i_j_k, in units
 * of $100,000. The text is made one option at a time, once for each section that needs it. */
#include "solver/paper/mps.h"

#include "base/memory.h"
#include "base/text.h"
#include "solver/paper/search/shared_rows.h"
#include "solver/paper/solver.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    LINE_SIZE = 160,
    NAME_SIZE = 48,
    MOST_BUDGET_COLUMNS = 10000000,
};

typedef struct {
    void (*head)(MpsStream *stream);
    void (*each_option)(MpsStream *stream, const Option *option); /* or NULL */
} Section;

struct MpsStream {
    Arena arena;
    const Problem *problem;
    const RegionOptions *options;
    const SharedRows *rows;
    double *usage; /* scratch */

    size_t section;
    bool head_written;
    size_t county;
    int facilities;
    char option[NAME_SIZE]; /* "i_j" */

    char *text; /* made, and from `text_read` on not yet read */
    size_t text_length;
    size_t text_read;
    size_t text_capacity;
};

__attribute__((format(printf, 2, 3))) static void emit(MpsStream *stream, const char *format, ...) {
    stream->text = grow(stream->text, &stream->text_capacity, stream->text_length + LINE_SIZE, 1);
    char *line = stream->text + stream->text_length;
    va_list arguments;
    va_start(arguments, format);
    text_vformat(line, LINE_SIZE, format, arguments);
    va_end(arguments);
    stream->text_length += strlen(line);
}

typedef struct {
    char text[NAME_SIZE];
} Name;

static Name row_name(const SharedRows *rows, size_t row) {
    Name name;
    if (row < rows->facility_row) {
        text_format(name.text, NAME_SIZE, "budget_%zu", row);
    } else if (row == rows->facility_row) {
        text_format(name.text, NAME_SIZE, "allowance");
    } else if (row < rows->first_compartment) {
        size_t place = row - rows->first_group;
        text_format(name.text, NAME_SIZE, "group_%zu_%zu", place / rows->periods,
                    place % rows->periods);
    } else {
        text_format(name.text, NAME_SIZE, "people_%zu", row - rows->first_compartment);
    }
    return name;
}

/* SharedRows of money are in the budgets' unit. */
static double row_unit(const SharedRows *rows, size_t row) {
    return row == rows->facility_row || row >= rows->first_compartment ? 1 : SPENDING_UNIT;
}

static void shared_rows(MpsStream *stream) {
    emit(stream, "* y_i_j is 1 if the i-th county, from 0, has j facilities.\n");
    emit(stream, "* b_i_j_k is then its budget in period k, in units of $100,000.\n");
    emit(stream, "NAME haven\nROWS\n N objective\n");
    for (size_t r = 0; r < stream->rows->first_count; r++) {
        emit(stream, " L %s\n", row_name(stream->rows, r).text);
    }
    for (size_t i = 0; i < stream->problem->county_count; i++) {
        emit(stream, " E county_%zu\n", i);
    }
}

static void option_rows(MpsStream *stream, const Option *option) {
    (void)option;
    for (size_t k = 0; k < stream->rows->periods; k++) {
        emit(stream, " G floor_%s_%zu\n L ceiling_%s_%zu\n", stream->option, k, stream->option, k);
        if (k > 0) {
            emit(stream, " L cut_%s_%zu\n", stream->option, k);
        }
    }
}

static void shared_columns(MpsStream *stream) {
    emit(stream, "COLUMNS\n constant objective %.17g\n", stream->options->health.baseline);
    if (!isinf(stream->rows->excess_cost)) {
        emit(stream, " over_allowance objective %.17g allowance -1\n", stream->rows->excess_cost);
    }
}

static void budget_column(MpsStream *stream, const Option *option, size_t period) {
    const SharedRows *rows = stream->rows;
    const CountyOptions *costs = &stream->options->counties[stream->county];
    double budget[MAX_PERIODS] = {0};
    double treating[MAX_PERIODS] = {0};
    budget[period] = SPENDING_UNIT;
    treating[period] = SPENDING_UNIT * option->most.slope;
    rows_usage(rows, stream->county, 0, budget, treating, stream->usage);

    char name[NAME_SIZE];
    text_format(name, sizeof name, "%s_%zu", stream->option, period);
    emit(stream, " b_%s objective %.17g\n", name,
         costs->spending * budget[period] -
             costs->priority * stream->options->health.fall[period] * treating[period]);
    for (size_t r = 0; r < rows->first_count; r++) {
        if (stream->usage[r] != 0) {
            emit(stream, " b_%s %s %.17g\n", name, row_name(rows, r).text,
                 stream->usage[r] / row_unit(rows, r));
        }
    }
    emit(stream, " b_%s floor_%s 1 ceiling_%s 1\n", name, name, name);
    if (period > 0) {
        emit(stream, " b_%s cut_%s -1\n", name, name);
    }
    if (period + 1 < rows->periods) {
        emit(stream, " b_%s cut_%s_%zu 1\n", name, stream->option, period + 1);
    }
}

static void budget_columns(MpsStream *stream, const Option *option) {
    for (size_t k = 0; k < stream->rows->periods; k++) {
        budget_column(stream, option, k);
    }
}

static void start_binaries(MpsStream *stream) {
    emit(stream, " MARKER 'MARKER' 'INTORG'\n");
}

static void binary_column(MpsStream *stream, const Option *option) {
    const char *name = stream->option;
    double siting = stream->options->counties[stream->county].siting;
    double max_cut = fmin(stream->problem->max_decrease, option->ceiling);
    emit(stream, " y_%s objective %.17g\n", name, option->fixed_cost + siting * stream->facilities);
    emit(stream, " y_%s county_%zu 1 allowance %d\n", name, stream->county, stream->facilities);
    for (size_t k = 0; k < stream->rows->periods; k++) {
        emit(stream, " y_%s floor_%s_%zu %.15g ceiling_%s_%zu %.15g\n", name, name, k,
             -option->floor / SPENDING_UNIT, name, k, -option->ceiling / SPENDING_UNIT);
        if (k > 0) {
            emit(stream, " y_%s cut_%s_%zu %.15g\n", name, name, k, -max_cut / SPENDING_UNIT);
        }
    }
}

static void limits(MpsStream *stream) {
    const SharedRows *rows = stream->rows;
    emit(stream, " MARKER 'MARKER' 'INTEND'\nRHS\n");
    for (size_t r = 0; r < rows->first_count; r++) {
        emit(stream, " RHS %s %.17g\n", row_name(rows, r).text,
             rows->items[r].upper / row_unit(rows, r));
    }
    for (size_t i = 0; i < stream->problem->county_count; i++) {
        emit(stream, " RHS county_%zu 1\n", i);
    }
    emit(stream, "BOUNDS\n FX BOUND constant 1\n");
}

static void binary_bound(MpsStream *stream, const Option *option) {
    (void)option;
    emit(stream, " UP BOUND y_%s 1\n", stream->option);
}

static void end(MpsStream *stream) {
    emit(stream, "ENDATA\n");
}

static const Section SECTIONS[] = {
    {shared_rows, option_rows},
    {shared_columns, budget_columns},
    {start_binaries, binary_column},
    {limits, binary_bound},
    {end, NULL},
};

static Span exported_counts(const MpsStream *stream, size_t county) {
    const Problem *problem = stream->problem;
    Span counts = stream->options->counties[county].allowed;
    int within_cap = problem->counties[county].facilities + problem->new_facilities;
    if (problem->rules.hard_cap && within_cap < counts.most) {
        counts.most = within_cap;
    }
    return counts;
}

static void make_more_text(MpsStream *stream) {
    const Section *section = &SECTIONS[stream->section];
    if (!stream->head_written) {
        section->head(stream);
        stream->head_written = true;
        stream->county = 0;
        stream->facilities = exported_counts(stream, 0).least;
    } else if (section->each_option == NULL || stream->county == stream->problem->county_count) {
        stream->section++;
        stream->head_written = false;
    } else if (stream->facilities <= exported_counts(stream, stream->county).most) {
        Option option;
        options_get(stream->options, stream->county, (Span){stream->facilities, stream->facilities},
                    &option);
        if (option_is_possible(&option)) {
            text_format(stream->option, NAME_SIZE, "%zu_%d", stream->county, stream->facilities);
            section->each_option(stream, &option);
        }
        stream->facilities++;
    } else if (++stream->county < stream->problem->county_count) {
        stream->facilities = exported_counts(stream, stream->county).least;
    }
}

size_t mps_read(MpsStream *stream, char *buffer, size_t size) {
    size_t filled = 0;
    while (filled < size) {
        size_t ready = stream->text_length - stream->text_read;
        if (ready > 0) {
            size_t taken = ready < size - filled ? ready : size - filled;
            memcpy(buffer + filled, stream->text + stream->text_read, taken);
            stream->text_read += taken;
            filled += taken;
        } else if (stream->section < COUNT_OF(SECTIONS)) {
            stream->text_length = 0;
            stream->text_read = 0;
            make_more_text(stream);
        } else {
            break;
        }
    }
    return filled;
}

static bool check_size(const MpsStream *stream, Error *error) {
    double columns = 0;
    for (size_t i = 0; i < stream->problem->county_count; i++) {
        Span counts = exported_counts(stream, i);
        columns += (double)(counts.most - counts.least + 1) * (double)stream->rows->periods;
    }
    if (columns > MOST_BUDGET_COLUMNS) {
        return FAIL(error, ERROR_INVALID, "model_too_large",
                    "As one MILP this problem has up to %s budget columns, and an export may have "
                    "%s. Limit the counties' facilities, or the periods.",
                    figure_count(columns).text, figure_count(MOST_BUDGET_COLUMNS).text);
    }
    return true;
}

MpsStream *mps_open(const Problem *problem, Error *error) {
    if (!solver_precheck(problem, error)) {
        return NULL;
    }
    MpsStream *stream = allocate(1, sizeof(MpsStream));
    RegionOptions *options = options_new(problem, 0, &stream->arena);
    options_lift_implied_ceilings(options);
    stream->problem = problem;
    stream->options = options;
    stream->rows = rows_new(options, &stream->arena);
    stream->usage = ARENA_NEW(&stream->arena, double, stream->rows->first_count);
    if (!check_size(stream, error)) {
        mps_close(stream);
        return NULL;
    }
    return stream;
}

void mps_close(MpsStream *stream) {
    if (stream != NULL) {
        arena_free(&stream->arena);
        free(stream->text);
        free(stream);
    }
}
