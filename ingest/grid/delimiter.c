#include "ingest/grid/building.h"

#include <ctype.h>

/* In order of preference: names and numbers hold commas far more often than the others. */
static const char CANDIDATES[] = "\t|;,";

enum {
    CANDIDATE_COUNT = sizeof CANDIDATES - 1,
    COMMA = CANDIDATE_COUNT - 1,
    SAMPLE_LINES = 200,
};

/* How often each candidate stands outside quotes. */
typedef struct {
    size_t of[CANDIDATE_COUNT];
} LineCounts;

static bool is_between_digits(const char *text, size_t size, size_t at) {
    return at > 0 && at + 1 < size && isdigit((unsigned char)text[at - 1]) &&
           isdigit((unsigned char)text[at + 1]);
}

/* Returns where the next line starts. A quote counts only at the start of a field. */
static size_t count_line(const char *text, size_t size, size_t at, LineCounts *counts) {
    size_t others = 0;
    size_t commas_in_numbers = 0;
    bool quoted = false;
    bool may_quote = true;
    for (; at < size && (quoted || (text[at] != '\n' && text[at] != '\r')); at++) {
        const char *candidate = memchr(CANDIDATES, text[at], CANDIDATE_COUNT);
        if (text[at] == '"' && (quoted || may_quote)) {
            quoted = !quoted;
            may_quote = true;
        } else if (!quoted && candidate != NULL) {
            counts->of[candidate - CANDIDATES]++;
            others += *candidate != ',';
            commas_in_numbers += *candidate == ',' && is_between_digits(text, size, at);
            may_quote = true;
        } else if (text[at] != ' ') {
            may_quote = false;
        }
    }
    /* Among enough other separators, a comma between digits is part of a number. */
    if (2 * others >= counts->of[COMMA]) {
        counts->of[COMMA] -= commas_in_numbers;
    }
    return at + 1;
}

/* The most lines that the candidate splits into the same number of fields. */
static size_t agreeing_lines(const LineCounts *lines, size_t line_count, size_t candidate) {
    size_t most = 0;
    for (size_t i = 0; i < line_count; i++) {
        size_t agreeing = 0;
        for (size_t j = i; j < line_count && lines[i].of[candidate] > 0; j++) {
            agreeing += lines[j].of[candidate] == lines[i].of[candidate];
        }
        most = agreeing > most ? agreeing : most;
    }
    return most;
}

char delimiter_of(const char *text, size_t size) {
    LineCounts lines[SAMPLE_LINES] = {0};
    size_t line_count = 0;
    for (size_t at = 0; at < size && line_count < SAMPLE_LINES;) {
        size_t next = count_line(text, size, at, &lines[line_count]);
        line_count += next > at + 1;
        at = next;
    }

    char best = ',';
    size_t best_lines = 0;
    for (size_t candidate = 0; candidate < CANDIDATE_COUNT; candidate++) {
        size_t agreeing = agreeing_lines(lines, line_count, candidate);
        if (agreeing > best_lines) {
            best = CANDIDATES[candidate];
            best_lines = agreeing;
        }
    }
    return best;
}
