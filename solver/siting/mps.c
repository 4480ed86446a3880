/* For each home and radius that no existing site reaches, y <= the sum of the x that would. */
#include "solver/siting/mps.h"

#include "base/memory.h"
#include "base/text.h"
#include "solver/siting/cover.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_ENTRIES = 20 * 1000 * 1000
};

struct SitingMps {
    Arena arena;
    Cover cover;
    const char **names; /* of each column */
    bool *is_kept;      /* likewise */

    size_t section;
    size_t item;
    Arena lines;      /* of the item in hand */
    const char *text; /* what is left to read of it */
    size_t text_length;
};

typedef enum {
    FOR_GROUPS,
    FOR_DEMANDS,
    FOR_COLUMNS,
} Items;

typedef struct {
    const char *head;
    Items items;
    const char *(*lines)(SitingMps *stream, size_t item);
} Section;

static const char *quota_row(SitingMps *stream, size_t group) {
    return arena_format(&stream->lines, " L sites_%zu\n", group);
}

static const char *demand_row(SitingMps *stream, size_t demand) {
    return arena_format(&stream->lines, " L r%zu\n", demand);
}

static const char *site_column(SitingMps *stream, size_t j) {
    const CoverColumn *column = &stream->cover.columns[j];
    const char *name = stream->names[j];
    char *text = arena_format(&stream->lines, " %s sites_%zu 1\n", name, column->group);
    size_t length = strlen(text);
    size_t capacity = length + 1;
    size_t line_size = strlen(name) + sizeof "  r4294967295 -1\n";
    for (size_t r = 0; r < column->run_count; r++) {
        for (uint32_t i = column->runs[r].from; i < column->runs[r].to; i++) {
            text = arena_grow(&stream->lines, text, &capacity, length + line_size, 1);
            text_format(text + length, line_size, " %s r%u -1\n", name, i);
            length += strlen(text + length);
        }
    }
    return text;
}

static const char *demand_column(SitingMps *stream, size_t demand) {
    return arena_format(&stream->lines, " y%zu objective %.17g r%zu 1\n", demand,
                        -stream->cover.weights[demand], demand);
}

static const char *quota(SitingMps *stream, size_t group) {
    return arena_format(&stream->lines, " rhs sites_%zu %zu\n", group, stream->cover.quotas[group]);
}

static const char *site_bound(SitingMps *stream, size_t j) {
    return arena_format(&stream->lines, " %s bound %s 1\n", stream->is_kept[j] ? "FX" : "UP",
                        stream->names[j]);
}

static const char *demand_bound(SitingMps *stream, size_t demand) {
    return arena_format(&stream->lines, " UP bound y%zu 1\n", demand);
}

static const Section SECTIONS[] = {
    {"* An x is 1 where a site opens. A y is 1 where a tract comes within one radius of a site.\n"
     "* The objective is minus the weight that is added.\n"
     "NAME haven\nROWS\n N objective\n",
     FOR_GROUPS, quota_row},
    {"", FOR_DEMANDS, demand_row},
    {"COLUMNS\n whole 'MARKER' 'INTORG'\n", FOR_COLUMNS, site_column},
    {" end 'MARKER' 'INTEND'\n", FOR_DEMANDS, demand_column},
    {"RHS\n", FOR_GROUPS, quota},
    {"BOUNDS\n", FOR_COLUMNS, site_bound},
    {"", FOR_DEMANDS, demand_bound},
    {"ENDATA\n", FOR_GROUPS, NULL},
};

/* A section's head is its item 0. */
static void make_more_text(SitingMps *stream) {
    const Section *section = &SECTIONS[stream->section];
    const Cover *cover = &stream->cover;
    const size_t counts[] = {cover->group_count, cover->demand_count, cover->column_count};
    arena_free(&stream->lines);
    stream->text = stream->item == 0 ? section->head : section->lines(stream, stream->item - 1);
    stream->text_length = strlen(stream->text);
    if (section->lines == NULL || stream->item++ == counts[section->items]) {
        stream->section++;
        stream->item = 0;
    }
}

size_t siting_mps_read(SitingMps *stream, char *buffer, size_t size) {
    size_t filled = 0;
    while (filled < size && (stream->text_length > 0 || stream->section < COUNT_OF(SECTIONS))) {
        if (stream->text_length == 0) {
            make_more_text(stream);
        }
        size_t length = size - filled < stream->text_length ? size - filled : stream->text_length;
        memcpy(buffer + filled, stream->text, length);
        filled += length;
        stream->text += length;
        stream->text_length -= length;
    }
    return filled;
}

static bool check_size(const Cover *cover, Error *error) {
    size_t entries = cover_entry_count(cover);
    return entries <= MOST_ENTRIES ||
           FAIL(error, ERROR_INVALID, "model_too_large",
                "As one MILP this siting has %s entries, and an export may have %s. Use a "
                "shorter reach, or fewer candidates.",
                figure_count((double)entries).text, figure_count(MOST_ENTRIES).text);
}

SitingMps *siting_mps_open(const SitingProblem *problem, const char *const *names, Error *error) {
    if (!siting_validate(problem, error)) {
        return NULL;
    }
    SitingMps *stream = allocate(1, sizeof *stream);
    Arena *arena = &stream->arena;
    Ground ground = ground_new(problem, arena);
    if (!cover_build(&ground, false, arena, &stream->cover, error) ||
        !check_size(&stream->cover, error)) {
        siting_mps_close(stream);
        return NULL;
    }
    stream->names = ARENA_NEW(arena, const char *, stream->cover.column_count);
    stream->is_kept = ARENA_NEW(arena, bool, stream->cover.column_count);
    for (size_t j = 0; j < stream->cover.column_count; j++) {
        size_t c = stream->cover.columns[j].candidate;
        stream->names[j] =
            names != NULL ? arena_format(arena, "x_%s", names[c]) : arena_format(arena, "x_%zu", c);
        stream->is_kept[j] = problem->candidates[c].is_kept;
    }
    return stream;
}

void siting_mps_close(SitingMps *stream) {
    if (stream != NULL) {
        arena_free(&stream->lines);
        arena_free(&stream->arena);
        free(stream);
    }
}
