#include "region/places/places.h"

#include "base/memory.h"

#include <string.h>
#include <utf8proc.h>

enum {
    MAX_LETTERS = 4 * NAME_KEY_SIZE
};

static const struct {
    const char *abbreviation;
    const char *word;
} ABBREVIATIONS[] = {
    {"st", "saint"},
    {"ste", "sainte"},
    {"ft", "fort"},
};

static bool is_letter_or_digit(utf8proc_int32_t letter) {
    return (letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9');
}

/* False where the key is full. */
static bool append_word(NameKey *key, const char *word) {
    for (size_t i = 0; i < COUNT_OF(ABBREVIATIONS); i++) {
        if (strcmp(word, ABBREVIATIONS[i].abbreviation) == 0) {
            word = ABBREVIATIONS[i].word;
        }
    }
    size_t used = strlen(key->text);
    size_t length = strlen(word);
    if (used + length >= NAME_KEY_SIZE) {
        return false;
    }
    memcpy(key->text + used, word, length + 1);
    return true;
}

NameKey name_key(const char *text, size_t length) {
    const NameKey none = {""};
    utf8proc_int32_t letters[MAX_LETTERS + 1];
    utf8proc_ssize_t count = utf8proc_decompose(
        (const utf8proc_uint8_t *)text, (utf8proc_ssize_t)length, letters, MAX_LETTERS,
        UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_STRIPMARK);
    if (count < 0 || count > MAX_LETTERS) {
        return none;
    }
    letters[count] = ' ';

    NameKey key = none;
    char word[MAX_LETTERS + 1];
    size_t word_length = 0;
    for (utf8proc_ssize_t i = 0; i <= count; i++) {
        if (is_letter_or_digit(letters[i])) {
            word[word_length++] = (char)letters[i];
            continue;
        }
        word[word_length] = '\0';
        word_length = 0;
        if (!append_word(&key, word) || (letters[i] == '&' && !append_word(&key, "and"))) {
            return none;
        }
    }
    return key;
}
