/* RFC 7578. The HTTP library's own reader refuses forms that .NET and others send. */
#include "server/transport/multipart.h"

#include "server/transport/header_value.h"

#include <microhttpd.h>
#include <string.h>
#include <strings.h>

enum {
    MOST_PARTS = 64,
    LONGEST_FIELD = 1024,
    LONGEST_HEADER = 8192,
};

typedef struct {
    const char *start;
    const char *end;
} Span;

typedef struct {
    const char *disposition; /* or NULL, as for the next */
    const char *content_type;
    Span content;
} Part;

typedef struct {
    Request *request;
    const char *delimiter; /* two dashes and the boundary */
    Span rest;             /* what has not been read */
    bool is_closed;
    Span file; /* zeroed until there is one */
} Form;

static size_t size_of(Span span) {
    return (size_t)(span.end - span.start);
}

static bool fail_as_malformed(Error *error) {
    return FAIL(error, ERROR_MALFORMED, "malformed_multipart",
                "The multipart body is cut short, or lacks the boundary of its Content-Type.");
}

/* Takes a line off `text`, and returns it without its break. */
static Span take_line(Span *text) {
    const char *newline = memchr(text->start, '\n', size_of(*text));
    Span line = {text->start, newline != NULL ? newline : text->end};
    text->start = newline != NULL ? newline + 1 : text->end;
    line.end -= size_of(line) > 0 && line.end[-1] == '\r';
    return line;
}

/* The body is followed by a zero byte, so looking a little past a line is safe. */
static bool is_delimiter(Form *form, Span line) {
    size_t length = strlen(form->delimiter);
    if (size_of(line) < length || memcmp(line.start, form->delimiter, length) != 0) {
        return false;
    }
    const char *after = line.start + length;
    bool closes = strncmp(after, "--", 2) == 0;
    after += closes ? 2 : 0;
    if (after + strspn(after, " \t") != line.end) {
        return false;
    }
    form->is_closed = closes;
    return true;
}

/* Takes all up to the next delimiter, and that too. The line break before it is its own. */
static bool take_section(Form *form, Span *section) {
    *section = (Span){form->rest.start, form->rest.start};
    while (size_of(form->rest) > 0) {
        Span line = take_line(&form->rest);
        if (is_delimiter(form, line)) {
            return true;
        }
        section->end = line.end;
    }
    return false;
}

static void read_header(Arena *arena, Span line, const char *name, const char **value) {
    size_t length = strlen(name);
    if (*value == NULL && size_of(line) >= length && size_of(line) <= LONGEST_HEADER &&
        strncasecmp(line.start, name, length) == 0) {
        const char *text = text_from_client(arena, line.start + length, size_of(line) - length);
        *value = text + strspn(text, " \t");
    }
}

static Part read_part(Arena *arena, Span section) {
    Part part = {.content = section};
    for (Span line = take_line(&part.content); size_of(line) > 0; line = take_line(&part.content)) {
        read_header(arena, line, "Content-Disposition:", &part.disposition);
        read_header(arena, line, "Content-Type:", &part.content_type);
    }
    return part;
}

static const char *without_folders(const char *path) {
    for (const char *at = path; *at != '\0'; at++) {
        if (*at == '/' || *at == '\\') {
            path = at + 1;
        }
    }
    return path;
}

/* A name that is not ASCII may come as filename*=utf-8''caf%C3%A9.csv. */
static const char *filename_of(Arena *arena, const Part *part) {
    char *extended = header_parameter(arena, part->disposition, "filename*");
    char *language = extended != NULL ? strchr(extended, '\'') : NULL;
    char *quote = language != NULL ? strchr(language + 1, '\'') : NULL;
    if (quote == NULL) {
        return header_parameter(arena, part->disposition, "filename");
    }
    return text_from_client(arena, quote + 1, MHD_http_unescape(quote + 1));
}

static bool take_field(Request *request, const char *name, Span value, Error *error) {
    if (size_of(value) > LONGEST_FIELD) {
        return FAIL(error, ERROR_INVALID, "invalid_request",
                    "The form's field \"%s\" is too long. Send a file as a file: "
                    "curl -F file=@counties.csv",
                    name);
    }
    if (size_of(value) > 0) {
        parameters_add(&request->query, &request->arena, name,
                       text_from_client(&request->arena, value.start, size_of(value)));
    }
    return true;
}

static bool take_part(Form *form, Span section, Error *error) {
    Request *request = form->request;
    Part part = read_part(&request->arena, section);
    const char *name = header_parameter(&request->arena, part.disposition, "name");
    const char *filename = filename_of(&request->arena, &part);
    if (filename == NULL && name != NULL && strcmp(name, "file") != 0) {
        return take_field(request, name, part.content, error);
    }
    /* A browser sends an empty part for an input in which no file was chosen. */
    if (form->file.start != form->file.end) {
        return size_of(part.content) == 0 ||
               FAIL(error, ERROR_INVALID, "several_files",
                    "The form holds more than one file. Send each in a request of its own.");
    }
    form->file = part.content;
    request->body.filename = filename != NULL ? without_folders(filename) : NULL;
    request->body.content_type = part.content_type;
    return true;
}

static bool read_form(Form *form, Error *error) {
    Span section;
    if (!take_section(form, &section)) {
        return fail_as_malformed(error);
    }
    for (size_t parts = 0; !form->is_closed; parts++) {
        if (parts == MOST_PARTS) {
            return FAIL(error, ERROR_INVALID, "invalid_request",
                        "The form has more than %d fields.", MOST_PARTS);
        }
        if (!take_section(form, &section)) {
            return fail_as_malformed(error);
        }
        if (!take_part(form, section, error)) {
            return false;
        }
    }
    return form->file.start != NULL ||
           FAIL(error, ERROR_INVALID, "no_file",
                "The form holds no file. With curl: -F file=@counties.csv");
}

static bool keep_only_file(Buffer *received, const char *type, Request *request, Error *error) {
    const char *boundary = header_parameter(&request->arena, type, "boundary");
    if (boundary == NULL || boundary[0] == '\0') {
        return fail_as_malformed(error);
    }
    Form form = {
        .request = request,
        .delimiter = arena_format(&request->arena, "--%s", boundary),
        .rest = {received->bytes, received->bytes + received->size},
    };
    if (!read_form(&form, error)) {
        return false;
    }
    received->size = size_of(form.file);
    memmove(received->bytes, form.file.start, received->size);
    received->bytes[received->size] = '\0';
    return true;
}

bool multipart_unpack(Buffer *received, Request *request, Error *error) {
    const char *multipart = MHD_HTTP_POST_ENCODING_MULTIPART_FORMDATA;
    const char *type = request_header(request, "Content-Type");
    request->body.content_type = type;
    bool is_form =
        received->size > 0 && type != NULL && strncasecmp(type, multipart, strlen(multipart)) == 0;
    bool unpacked = !is_form || keep_only_file(received, type, request, error);
    request->body.bytes = received->bytes != NULL ? received->bytes : "";
    request->body.size = received->size;
    return unpacked;
}
