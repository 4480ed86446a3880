#include "server/transport/access.h"

#include "base/memory.h"
#include "server/monitoring/log.h"

#include <errno.h>
#include <nettle/memops.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    ADVISED_LENGTH = 16
};

static const char SPACES[] = " \t\r\n";
static const char BYTE_ORDER_MARK[] = "\xEF\xBB\xBF";

/* RFC 6750's. That leaves out the colon of "read-only:TOKEN", which must not pass for a token. */
static const char TOKEN_CHARACTERS[] =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._~+/=";

static Rights rights_named(const char *word) {
    if (strcmp(word, "read-write") == 0) {
        return RIGHTS_WRITE;
    }
    return strcmp(word, "read-only") == 0 ? RIGHTS_READ : RIGHTS_NONE;
}

static bool add_token(Tokens *tokens, const char *secret, Rights rights, size_t row, Error *error) {
    if (secret[strspn(secret, TOKEN_CHARACTERS)] != '\0') {
        return FAIL(
            error, ERROR_INVALID, "invalid_token_file",
            "Line %zu of the token file: a token may hold only letters, digits and -._~+/=", row);
    }
    if (tokens_rights(tokens, secret) != RIGHTS_NONE) {
        return FAIL(error, ERROR_INVALID, "invalid_token_file",
                    "Line %zu of the token file repeats an earlier token.", row);
    }
    if (strlen(secret) < ADVISED_LENGTH) {
        log_event(LOG_WARNING, "short_token", json_pack("{s:I}", "line", (json_int_t)row));
    }
    tokens->items = grow(tokens->items, &tokens->capacity, tokens->count + 1, sizeof(Token));
    tokens->items[tokens->count++] = (Token){digest_of(secret, strlen(secret)), rights};
    return true;
}

static bool read_line(Tokens *tokens, char *line, size_t row, Error *error) {
    if (strncmp(line, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0) {
        line += strlen(BYTE_ORDER_MARK);
    }
    line[strcspn(line, "#")] = '\0';
    char *rest = NULL;
    const char *first = strtok_r(line, SPACES, &rest);
    if (first == NULL) {
        return true;
    }
    const char *second = strtok_r(NULL, SPACES, &rest);
    Rights rights = rights_named(first);
    if (second == NULL && rights == RIGHTS_NONE) {
        return add_token(tokens, first, RIGHTS_WRITE, row, error);
    }
    if (second != NULL && rights != RIGHTS_NONE && strtok_r(NULL, SPACES, &rest) == NULL) {
        return add_token(tokens, second, rights, row, error);
    }
    return FAIL(error, ERROR_INVALID, "invalid_token_file",
                "Line %zu of the token file must be \"read-write TOKEN\" or \"read-only TOKEN\".",
                row);
}

bool tokens_load(Tokens *tokens, const char *path, Error *error) {
    FILE *file = fopen(path, "re");
    if (file == NULL) {
        return FAIL(error, ERROR_INVALID, "invalid_token_file",
                    "The token file %s cannot be read: %s.", path, strerror(errno));
    }
    char *line = NULL;
    size_t capacity = 0;
    bool loaded = true;
    for (size_t row = 1; loaded && getline(&line, &capacity, file) >= 0; row++) {
        loaded = read_line(tokens, line, row, error);
    }
    free(line);
    fclose(file);
    return loaded && (tokens->count > 0 || FAIL(error, ERROR_INVALID, "invalid_token_file",
                                                "The token file %s holds no token.", path));
}

Rights tokens_rights(const Tokens *tokens, const char *presented) {
    Digest digest = digest_of(presented, strlen(presented));
    Rights rights = RIGHTS_NONE;
    for (size_t i = 0; i < tokens->count; i++) {
        if (memeql_sec(digest.text, tokens->items[i].digest.text, DIGEST_LENGTH)) {
            rights = tokens->items[i].rights;
        }
    }
    return rights;
}
