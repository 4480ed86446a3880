/* What a cell says, as a value of one setting. */
#include "formats/sheets/sheet.h"

#include "base/memory.h"
#include "formats/json/values.h"
#include "formats/settings/settings.h"
#include "ingest/reader.h"

#include <math.h>
#include <string.h>

static const double PERCENT = 100;
static const double THOUSAND = 1e3;
static const double MILLION = 1e6;

typedef struct {
    DecimalMark mark;
    double dollars; /* that 1 stands for; 0 where the column is not money */
} Notation;

static double dollars_of_heading(const char *heading) {
    if (strcasestr(heading, "million") != NULL) {
        return MILLION;
    }
    return strcasestr(heading, "thousand") || strstr(heading, "$000") ? THOUSAND : 1;
}

static json_t *in_range(const Setting *setting, double value) {
    bool is_whole = setting->type == SETTING_INTEGER;
    if (value < setting->min || (setting->above_min && value == setting->min) ||
        value > setting->max || (is_whole && value != round(value))) {
        return NULL;
    }
    return is_whole ? json_integer((json_int_t)value) : json_real(value);
}

Number sheet_dollars(Cell cell) {
    static const struct {
        const char *word;
        double dollars;
    } SIZES[] = {{"k", THOUSAND}, {"m", MILLION}, {"million", MILLION}};
    size_t length = strlen(cell.text);
    for (size_t s = 0; s < COUNT_OF(SIZES); s++) {
        size_t figure = length - strlen(SIZES[s].word);
        if (figure < length && strcasecmp(cell.text + figure, SIZES[s].word) == 0) {
            Arena arena = {0};
            Number number = cell_number((Cell){arena_text(&arena, cell.text, figure), cell.mark});
            arena_free(&arena);
            /* "1.250M" could be either of two sums. */
            number.status = number.status == NUMBER_READ ? NUMBER_READ : NUMBER_UNREADABLE;
            number.value *= SIZES[s].dollars;
            return number;
        }
    }
    return cell_number(cell);
}

static json_t *read_number(const char *text, const Setting *setting, Notation notation) {
    /* Nobody writes dollars to three decimals, so "$420,000" is thousands beside a "93,5" too. */
    bool doubts_mark = notation.dollars == 1 && notation.mark == MARK_COMMA;
    Cell cell = {text, doubts_mark ? MARK_UNKNOWN : notation.mark};
    Number number = notation.dollars == 1 ? sheet_dollars(cell) : cell_number(cell);
    if (notation.dollars > 0) {
        bool is_read = number.status == NUMBER_READ ||
                       (number.status == NUMBER_AMBIGUOUS && notation.dollars == 1);
        return is_read && !number.is_percent ? in_range(setting, number.value * notation.dollars)
                                             : NULL;
    }
    bool is_count = setting->max >= MILLION && strchr(text, ',') != NULL;
    if ((number.status != NUMBER_READ && !(number.status == NUMBER_AMBIGUOUS && is_count)) ||
        (number.is_percent && setting->type == SETTING_INTEGER)) {
        return NULL;
    }
    bool is_share = number.is_percent && setting->max <= 1;
    return in_range(setting, is_share ? number.value / PERCENT : number.value);
}

static json_t *read_single(const char *text, const Setting *setting, Notation notation) {
    for (const char *const *word = setting->words; word != NULL && *word != NULL; word++) {
        if (heading_is(text, *word)) {
            return json_string(*word);
        }
    }
    if (setting->type == SETTING_FLAG || setting->type == SETTING_TOGGLE) {
        bool is_yes = heading_is(text, "yes|y|true|1|x");
        return is_yes || heading_is(text, "no|n|false|0") ? json_boolean(is_yes) : NULL;
    }
    if (setting->type == SETTING_NUMBER || setting->type == SETTING_INTEGER) {
        return read_number(text, setting, notation);
    }
    return setting->type == SETTING_TEXT ? text_to_json(text) : NULL;
}

/* "3", or among whole numbers "1-3". */
static bool add_piece(json_t *list, char *piece, const Setting *item, Notation notation) {
    piece += strspn(piece, " ");
    char *dash = item->type == SETTING_INTEGER ? strpbrk(piece, "-\xE2") : NULL;
    if (dash == NULL) {
        return *piece == '\0' ||
               json_array_append_new(list, read_single(piece, item, notation)) == 0;
    }
    json_t *last = read_number(dash + strspn(dash, "-\u2013 "), item, notation);
    *dash = '\0';
    json_t *first = read_number(piece, item, notation);
    json_int_t end = json_integer_value(last);
    bool is_span = first != NULL && last != NULL && json_integer_value(first) <= end;
    for (json_int_t next = json_integer_value(first); is_span && next <= end; next++) {
        json_array_append_new(list, json_integer(next));
    }
    json_decref(first);
    json_decref(last);
    return is_span;
}

static json_t *read_list(const char *text, const Setting *setting, Notation notation) {
    if (setting->item->type == SETTING_TEXT) {
        return json_pack("[o]", text_to_json(text));
    }
    const char *separators = notation.dollars > 0 || strchr(text, ';') ? ";" : ",&";
    if (setting->single_allowed && strpbrk(text, separators) == NULL) {
        return read_single(text, setting->item, notation);
    }
    Arena arena = {0};
    json_t *list = json_array();
    char *rest = arena_format(&arena, "%s", text);
    for (char *word = strstr(rest, "and"); word != NULL; word = strstr(word, "and")) {
        memset(word, separators[0], strlen("and"));
    }
    while (rest != NULL && list != NULL) {
        if (!add_piece(list, strsep(&rest, separators), setting->item, notation)) {
            json_decref(list);
            list = NULL;
        }
    }
    arena_free(&arena);
    return list;
}

static const char *expectation(const Setting *setting, bool is_money, Arena *arena) {
    if (is_money) {
        return setting->above_min ? "an amount in dollars, above 0"
                                  : "an amount in dollars, 0 or more";
    }
    if (setting->type == SETTING_LIST) {
        return arena_format(arena, "a list, each %s", setting_expectation(setting->item, arena));
    }
    bool is_flag = setting->type == SETTING_FLAG || setting->type == SETTING_TOGGLE;
    return is_flag ? "yes or no" : setting_expectation(setting, arena);
}

/* The accounting format of spreadsheets shows no money as a dash. */
static bool is_dash(const char *text) {
    return strchr(text, '-') != NULL && text[strspn(text, "$ -")] == '\0';
}

static bool says_nothing(const char *text, const Setting *setting) {
    return is_dash(text) || heading_is(text, "n/a") ||
           (setting->type == SETTING_LIST && setting->item->type == SETTING_INTEGER &&
            heading_is(text, "all|all years"));
}

json_t *sheet_value(const SheetList *read, size_t row, size_t column, const Setting *setting,
                    bool is_amount, Error *error) {
    const char *text = unguarded_text(read->sheet, row, column);
    if (text[0] == '\0' || (!is_amount && says_nothing(text, setting))) {
        return NULL;
    }
    const char *heading = sheet_text(read->sheet, read->header, column);
    bool is_money = is_amount || (setting->unit && strstr(setting->unit, "dollars") != NULL);
    Notation notation = {sheet_cell(read->sheet, row, column).mark,
                         is_money ? dollars_of_heading(heading) : 0};
    const char *meant = is_dash(text) ? "0" : text;
    json_t *value = setting->type == SETTING_LIST ? read_list(meant, setting, notation)
                                                  : read_single(meant, setting, notation);
    if (value == NULL) {
        Arena words = {0};
        error_add_cell(error, sheet_row_number(read->sheet, row), heading,
                       "The cell must be %s, not \"%.60s\".",
                       expectation(setting, is_money, &words), text);
        arena_free(&words);
    }
    return value;
}
