#include "ingest/grid/encoding.h"

#include "base/memory.h"

#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum {
    ASCII_LAST = 0x7F,
    SAMPLE_BYTES = 512,
    MOST_GROWTH = 3, /* a byte of Windows-1252 can take three in UTF-8 */
};

typedef struct {
    const char *bytes;
    size_t size;
    const char *encoding;
} ByteOrderMark;

/* UTF-32's comes first, since it starts with UTF-16's. */
static const ByteOrderMark MARKS[] = {
    {"\xFF\xFE\0\0", 4, "UTF-32LE"}, {"\0\0\xFE\xFF", 4, "UTF-32BE"}, {"\xFF\xFE", 2, "UTF-16LE"},
    {"\xFE\xFF", 2, "UTF-16BE"},     {"\xEF\xBB\xBF", 3, NULL},
};

static bool is_utf8(const char *bytes, size_t size) {
    const utf8proc_uint8_t *text = (const utf8proc_uint8_t *)bytes;
    for (size_t at = 0; at < size;) {
        utf8proc_int32_t character = 0;
        utf8proc_ssize_t length =
            text[at] <= ASCII_LAST
                ? 1
                : utf8proc_iterate(text + at, (utf8proc_ssize_t)(size - at), &character);
        if (length < 1) {
            return false;
        }
        at += (size_t)length;
    }
    return true;
}

/* Tables are mostly ASCII, so in UTF-16 nearly every other byte is zero. */
static const char *unmarked_utf16(const char *bytes, size_t size) {
    size_t pairs = (size < SAMPLE_BYTES ? size : SAMPLE_BYTES) / 2;
    size_t little = 0;
    size_t big = 0;
    for (size_t i = 0; i < pairs; i++) {
        little += bytes[2 * i] != 0 && bytes[2 * i + 1] == 0;
        big += bytes[2 * i] == 0 && bytes[2 * i + 1] != 0;
    }
    if (2 * little > pairs) {
        return "UTF-16LE";
    }
    return 2 * big > pairs ? "UTF-16BE" : NULL;
}

static bool convert(const char *encoding, Utf8 *utf8) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        return false;
    }
    char *converted = allocate(utf8->size + 1, MOST_GROWTH);
    char *input = (char *)utf8->text;
    size_t input_left = utf8->size;
    char *output = converted;
    size_t output_left = utf8->size * MOST_GROWTH;
    bool complete = iconv(converter, &input, &input_left, &output, &output_left) != (size_t)-1;
    iconv_close(converter);
    if (!complete) {
        free(converted);
        return false;
    }
    *utf8 = (Utf8){converted, (size_t)(output - converted), converted};
    return true;
}

bool encoding_to_utf8(const char *bytes, size_t size, Utf8 *utf8, Error *error) {
    *utf8 = (Utf8){.text = bytes, .size = size};
    const char *wide = unmarked_utf16(bytes, size);
    for (size_t i = 0; i < COUNT_OF(MARKS); i++) {
        if (size >= MARKS[i].size && memcmp(bytes, MARKS[i].bytes, MARKS[i].size) == 0) {
            *utf8 = (Utf8){.text = bytes + MARKS[i].size, .size = size - MARKS[i].size};
            wide = MARKS[i].encoding;
            break;
        }
    }
    if (wide != NULL) {
        return convert(wide, utf8) ||
               FAIL(error, ERROR_MALFORMED, "damaged_file",
                    "The file starts as %s text but is cut short or damaged. Save it again, as "
                    "CSV in UTF-8.",
                    wide);
    }
    /* Windows-1252 leaves five bytes undefined, and Latin-1 none. */
    return is_utf8(utf8->text, utf8->size) || convert("WINDOWS-1252", utf8) ||
           convert("ISO-8859-1", utf8) ||
           FAIL(error, ERROR_MALFORMED, "unsupported_file", "Save the file as CSV in UTF-8.");
}
