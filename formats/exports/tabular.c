#include "formats/exports/tabular.h"

#include "base/arena.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

static const char WORD_SEPARATOR[] = "; ";
static const double CENTS_PER_DOLLAR = 100;

/* How the API's names say that a figure is in dollars, and that it only concerns them. */
static const char *const MONEY[] = {"dollars", "budget",      "cost",      "spending",  "spent",
                                    "award",   "paid_by",     "floor",     "ceiling",   "amount",
                                    "undrawn", "to_continue", "set_aside", "committed", "for_sites",
                                    "setup",   "returned",    NULL};
static const char *const NOT_MONEY[] = {"share", "price",      "in_patients.",
                                        "_pct",  "deaths_per", NULL};

typedef struct {
    json_t *cells;
    bool as_pairs;
    Arena arena;
} Flattening;

static const char *path_to(Flattening *flat, const char *parent, const char *name) {
    return parent == NULL ? name : arena_format(&flat->arena, "%s.%s", parent, name);
}

static json_t *join_words(Flattening *flat, const json_t *words) {
    size_t size = 1;
    for (size_t i = 0; i < json_array_size(words); i++) {
        size += json_string_length(json_array_get(words, i)) + strlen(WORD_SEPARATOR);
    }
    char *joined = ARENA_NEW(&flat->arena, char, size);
    char *end = joined;
    for (size_t i = 0; i < json_array_size(words); i++) {
        const char *word = json_string_value(json_array_get(words, i));
        end = stpcpy(end, i == 0 ? "" : WORD_SEPARATOR);
        end = stpcpy(end, word == NULL ? "" : word);
    }
    return json_string(joined);
}

static bool mentions(const char *heading, const char *const *words) {
    return *words != NULL && (strstr(heading, *words) != NULL || mentions(heading, words + 1));
}

static bool is_money(const Flattening *flat, const char *heading, double number) {
    /* Listed by themselves, prices lose their name: "budget_0" is then what one dollar is worth. */
    bool is_price = flat->as_pairs && fabs(number) < 1 && strstr(heading, "budget") == heading;
    return mentions(heading, MONEY) && !mentions(heading, NOT_MONEY) && !is_price;
}

static void add_cells(Flattening *flat, const char *heading, const json_t *value);

static void add_list_cells(Flattening *flat, const char *heading, const json_t *list) {
    const json_t *first = json_array_get(list, 0);
    if (json_is_string(first)) {
        json_object_set_new(flat->cells, heading, join_words(flat, list));
    } else if (!json_is_object(first)) {
        for (size_t i = 0; i < json_array_size(list); i++) {
            const char *numbered = arena_format(&flat->arena, "%s_%zu", heading, i);
            add_cells(flat, numbered, json_array_get(list, i));
        }
    }
}

static void add_cells(Flattening *flat, const char *heading, const json_t *value) {
    if (json_is_object(value)) {
        const char *name;
        json_t *member;
        json_object_foreach((json_t *)value, name, member) {
            add_cells(flat, path_to(flat, heading, name), member);
        }
    } else if (json_is_array(value)) {
        add_list_cells(flat, heading, value);
    } else if (heading != NULL && json_is_real(value) &&
               is_money(flat, heading, json_real_value(value))) {
        double cents = round(json_real_value(value) * CENTS_PER_DOLLAR);
        json_object_set_new(flat->cells, heading, json_real(cents / CENTS_PER_DOLLAR));
    } else {
        json_object_set(flat->cells, heading, (json_t *)value);
    }
}

static json_t *cells_of(const json_t *object, bool as_pairs) {
    Flattening flat = {.cells = json_object(), .as_pairs = as_pairs};
    add_cells(&flat, NULL, object);
    arena_free(&flat.arena);
    return flat.cells;
}

Tabular tabular_new(void) {
    return (Tabular){.columns = json_object(), .opened = json_object(), .rows = json_array()};
}

void tabular_free(Tabular *table) {
    json_decref(table->columns);
    json_decref(table->opened);
    json_decref(table->rows);
    *table = (Tabular){0};
}

void tabular_add_column(Tabular *table, const char *heading) {
    json_object_set_new(table->columns, heading, json_true());
}

void tabular_put_column_last(Tabular *table, const char *heading) {
    json_object_del(table->columns, heading);
    tabular_add_column(table, heading);
}

/* What is null in some rows and an object in the others needs no column of its own. */
static void note_cell(Tabular *table, const char *heading, const json_t *cell) {
    for (const char *dot = strchr(heading, '.'); dot != NULL; dot = strchr(dot + 1, '.')) {
        size_t length = (size_t)(dot - heading);
        json_object_setn_new(table->opened, heading, length, json_true());
        if (json_is_false(json_object_getn(table->columns, heading, length))) {
            json_object_deln(table->columns, heading, length);
        }
    }
    if (!json_is_null(cell)) {
        tabular_add_column(table, heading);
    } else if (json_object_get(table->columns, heading) == NULL &&
               json_object_get(table->opened, heading) == NULL) {
        json_object_set_new(table->columns, heading, json_false());
    }
}

void tabular_add_row(Tabular *table, const json_t *object) {
    json_t *cells = cells_of(object, false);
    const char *heading;
    json_t *cell;
    json_object_foreach(cells, heading, cell) {
        note_cell(table, heading, cell);
    }
    json_array_append_new(table->rows, cells);
}

void tabular_add_rows(Tabular *table, const json_t *objects) {
    for (size_t i = 0; i < json_array_size(objects); i++) {
        tabular_add_row(table, json_array_get(objects, i));
    }
}

void tabular_add_pairs(Tabular *table, const json_t *object) {
    tabular_add_column(table, "name");
    tabular_add_column(table, "value");
    json_t *cells = cells_of(object, true);
    const char *name;
    json_t *cell;
    json_object_foreach(cells, name, cell) {
        json_array_append_new(table->rows, json_pack("{s:s, s:O}", "name", name, "value", cell));
    }
    json_decref(cells);
}
