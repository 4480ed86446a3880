/* Writes the C source of the table that web/assets.h declares.
 *
 *     embed OUTPUT [PATH FILE]...
 *
 * A PATH that ends in a slash takes a folder, and serves each file in it under its own name. */
#include <dirent.h>
#include <inttypes.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    BYTES_PER_LINE = 64
};

static const uint64_t FNV_OFFSET = 0xcbf29ce484222325U;
static const uint64_t FNV_PRIME = 0x100000001b3U;

static const struct {
    const char *extension;
    const char *media_type;
} MEDIA_TYPES[] = {
    {".css", "text/css; charset=utf-8"},
    {".html", "text/html; charset=utf-8"},
    {".js", "text/javascript; charset=utf-8"},
    {".json", "application/json"},
    {".svg", "image/svg+xml"},
    {".txt", "text/plain; charset=utf-8"},
    {".woff2", "font/woff2"},
    {".yaml", "application/yaml"},
};

static const char *media_type_of(const char *file) {
    const char *extension = strrchr(file, '.');
    for (size_t i = 0; extension && i < sizeof MEDIA_TYPES / sizeof *MEDIA_TYPES; i++) {
        if (strcmp(extension, MEDIA_TYPES[i].extension) == 0) {
            return MEDIA_TYPES[i].media_type;
        }
    }
    return "application/octet-stream";
}

/* A string literal compiles many times faster than a list of numbers. */
static void write_content(FILE *output, FILE *input) {
    uint64_t hash = FNV_OFFSET;
    size_t size = 0;
    fputs("     .bytes = \"", output);
    for (int byte = getc(input); byte != EOF; byte = getc(input)) {
        fprintf(output, "\\%o", (unsigned)byte);
        hash = (hash ^ (uint64_t)byte) * FNV_PRIME;
        size++;
        if (size % BYTES_PER_LINE == 0) {
            fputs("\"\n\"", output);
        }
    }
    fprintf(output, "\",\n     .size = %zu, .etag = \"\\\"%016" PRIx64 "\\\"\"", size, hash);
}

static bool embed_file(FILE *output, const char *path, const char *file) {
    FILE *input = fopen(file, "rb");
    if (!input) {
        perror(file);
        return false;
    }
    fprintf(output, "    {.path = \"%s\", .media_type = \"%s\",\n", path, media_type_of(file));
    write_content(output, input);
    fputs("},\n", output);

    bool complete = !ferror(input);
    if (!complete) {
        perror(file);
    }
    fclose(input);
    return complete;
}

static int is_visible(const struct dirent *entry) {
    return entry->d_name[0] != '.';
}

static bool embed_folder(FILE *output, const char *prefix, const char *folder) {
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_visible, alphasort);
    if (count < 0) {
        perror(folder);
        return false;
    }
    bool complete = true;
    for (int i = 0; i < count; i++) {
        char path[PATH_MAX];
        char file[PATH_MAX];
        snprintf(path, sizeof path, "%s%s", prefix, entries[i]->d_name);
        snprintf(file, sizeof file, "%s/%s", folder, entries[i]->d_name);
        complete = complete && embed_file(output, path, file);
        free(entries[i]);
    }
    free((void *)entries);
    return complete;
}

static bool embed(FILE *output, const char *path, const char *file) {
    size_t length = strlen(path);
    bool is_folder = length > 1 && path[length - 1] == '/';
    return is_folder ? embed_folder(output, path, file) : embed_file(output, path, file);
}

int main(int argc, char **argv) {
    if (argc < 4 || argc % 2 != 0) {
        fputs("usage: embed OUTPUT [PATH FILE]...\n", stderr);
        return EXIT_FAILURE;
    }
    FILE *output = fopen(argv[1], "w");
    if (!output) {
        perror(argv[1]);
        return EXIT_FAILURE;
    }
    fputs("#include \"web/assets.h\"\n\nconst Asset ASSETS[] = {\n", output);
    bool complete = true;
    for (int i = 2; complete && i < argc; i += 2) {
        complete = embed(output, argv[i], argv[i + 1]);
    }
    fputs("};\n\nconst size_t ASSET_COUNT = sizeof ASSETS / sizeof *ASSETS;\n", output);
    if (fclose(output) != 0) {
        perror(argv[1]);
        return EXIT_FAILURE;
    }
    return complete ? EXIT_SUCCESS : EXIT_FAILURE;
}
