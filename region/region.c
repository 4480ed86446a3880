#include "region/region.h"

#include "base/memory.h"
#include "region/table.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum {
    EVIDENCE_KEY_SIZE = 1024
};

typedef struct {
    char text[EVIDENCE_KEY_SIZE];
} EvidenceKey;

Region *region_new(Arena *arena, const char *id) {
    Region *region = ARENA_NEW(arena, Region, 1);
    region->id = id;
    region->arena = arena;
    return region;
}

bool region_id_is_valid(const char *id) {
    size_t length = strspn(id, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_");
    return length > 0 && length <= REGION_ID_LENGTH && id[length] == '\0';
}

static EvidenceKey evidence_key(const char *topic, const char *key, int year) {
    EvidenceKey joined;
    snprintf(joined.text, sizeof joined.text, "%d %s %s", year, topic, key);
    return joined;
}

static void index_evidence(Region *region, size_t position) {
    const Evidence *item = &region->evidence[position];
    const char *key =
        arena_format(region->arena, "%s", evidence_key(item->topic, item->key, item->year).text);
    index_put(&region->evidence_index, region->arena, key, position);
}

static void rebuild_indexes(Region *region) {
    region->county_index = (Index){0};
    for (size_t i = 0; i < region->county_count; i++) {
        index_put(&region->county_index, region->arena, region->counties[i].fips, i);
    }
    region->tract_index = (Index){0};
    for (size_t i = 0; i < region->tract_count; i++) {
        index_put(&region->tract_index, region->arena, region->tracts[i].code, i);
    }
    region->evidence_index = (Index){0};
    for (size_t i = 0; i < region->evidence_count; i++) {
        index_evidence(region, i);
    }
}

#define COPY_LIST(items, count, capacity)                                                          \
    (copy->items =                                                                                 \
         arena_copy(copy->arena, copy->items, copy->capacity = copy->count, sizeof *copy->items))

Region *region_copy(const Region *region) {
    Region *copy = arena_copy(region->arena, region, 1, sizeof(Region));
    COPY_LIST(counties, county_count, county_capacity);
    COPY_LIST(years, year_count, year_capacity);
    COPY_LIST(schedule, schedule_count, schedule_capacity);
    COPY_LIST(borders, border_count, border_capacity);
    COPY_LIST(shapes, shape_count, shape_capacity);
    COPY_LIST(tracts, tract_count, tract_capacity);
    COPY_LIST(sites, site_count, site_capacity);
    COPY_LIST(evidence, evidence_count, evidence_capacity);
    rebuild_indexes(copy);
    return copy;
}

RegionCounty *region_find_county(const Region *region, const char *fips) {
    size_t position = 0;
    return index_find(&region->county_index, fips, &position) ? &region->counties[position] : NULL;
}

RegionYear *region_find_year(const Region *region, int year) {
    for (size_t i = 0; i < region->year_count; i++) {
        if (region->years[i].year == year) {
            return &region->years[i];
        }
    }
    return NULL;
}

RegionTract *region_find_tract(const Region *region, const char *code) {
    size_t position = 0;
    return index_find(&region->tract_index, code, &position) ? &region->tracts[position] : NULL;
}

RegionCounty *region_county_of_tract(const Region *region, const RegionTract *tract) {
    char fips[COUNTY_CODE_LENGTH + 1] = {0};
    memcpy(fips, tract->code, strnlen(tract->code, COUNTY_CODE_LENGTH));
    return region_find_county(region, fips);
}

Evidence *region_find_evidence(const Region *region, const char *topic, const char *key, int year) {
    size_t position = 0;
    bool is_there =
        index_find(&region->evidence_index, evidence_key(topic, key, year).text, &position);
    return is_there ? &region->evidence[position] : NULL;
}

RegionCounty *region_county(Region *region, const char *fips) {
    size_t position = region->county_count;
    if (!index_find(&region->county_index, fips, &position)) {
        APPEND(region->arena, region->counties, region->county_count, region->county_capacity) =
            (RegionCounty){.fips = fips};
        index_put(&region->county_index, region->arena, fips, position);
    }
    return &region->counties[position];
}

RegionYear *region_year(Region *region, int year) {
    if (region_find_year(region, year) == NULL) {
        APPEND(region->arena, region->years, region->year_count, region->year_capacity) =
            (RegionYear){.year = year};
        qsort(region->years, region->year_count, sizeof(RegionYear),
              TABLE_LAYOUTS[TABLE_SERIES].compare);
    }
    return region_find_year(region, year);
}

static YearBudget *find_year_budget(const Region *region, int year) {
    for (size_t i = 0; i < region->schedule_count; i++) {
        if (region->schedule[i].year == year) {
            return &region->schedule[i];
        }
    }
    return NULL;
}

YearBudget *region_year_budget(Region *region, int year) {
    if (find_year_budget(region, year) == NULL) {
        APPEND(region->arena, region->schedule, region->schedule_count, region->schedule_capacity) =
            (YearBudget){.year = year};
    }
    return find_year_budget(region, year);
}

double region_annual_budget(const Region *region, int year) {
    const YearBudget *own = find_year_budget(region, year);
    return own != NULL && value_is_known(own->dollars)
               ? own->dollars.number
               : QUARTERS_IN_A_YEAR * value_number(region->budget[BUDGET_QUARTERLY]);
}

char *label_key(const char *label) {
    char *folded = (char *)utf8proc_NFKC_Casefold((const utf8proc_uint8_t *)label);
    const char *text = folded != NULL ? folded : label;
    char *key = allocate(strlen(text) + 1, 1);
    for (char *end = key; *text != '\0'; text++) {
        if ((unsigned char)*text > ' ' && *text != '_') {
            *end++ = *text;
        }
    }
    free(folded);
    return key;
}

bool same_label(const char *first, const char *second) {
    if (strcmp(first, second) == 0) {
        return true;
    }
    if (isalnum((unsigned char)*first) && isalnum((unsigned char)*second) &&
        strncasecmp(first, second, 1) != 0) {
        return false; /* as most are, without the cost of folding */
    }
    char *keys[] = {label_key(first), label_key(second)};
    bool is_same = strcmp(keys[0], keys[1]) == 0;
    free(keys[0]);
    free(keys[1]);
    return is_same;
}

RegionTract *region_tract(Region *region, const char *code) {
    size_t position = region->tract_count;
    if (!index_find(&region->tract_index, code, &position)) {
        APPEND(region->arena, region->tracts, region->tract_count, region->tract_capacity) =
            (RegionTract){.code = code};
        index_put(&region->tract_index, region->arena, code, position);
    }
    return &region->tracts[position];
}

Evidence *region_evidence(Region *region, const char *topic, const char *key, int year) {
    if (region_find_evidence(region, topic, key, year) == NULL) {
        APPEND(region->arena, region->evidence, region->evidence_count, region->evidence_capacity) =
            (Evidence){.topic = topic, .key = key, .year = year};
        index_evidence(region, region->evidence_count - 1);
    }
    return region_find_evidence(region, topic, key, year);
}

void region_add_border(Region *region, Border border) {
    APPEND(region->arena, region->borders, region->border_count, region->border_capacity) = border;
}

void region_add_shape(Region *region, Shape shape) {
    APPEND(region->arena, region->shapes, region->shape_count, region->shape_capacity) = shape;
}

void region_add_site(Region *region, RegionSite site) {
    APPEND(region->arena, region->sites, region->site_count, region->site_capacity) = site;
}

static int compare_evidence(const void *left, const void *right) {
    const Evidence *first = left;
    const Evidence *second = right;
    int order = strcmp(first->topic, second->topic);
    order = order != 0 ? order : strcmp(first->key, second->key);
    return order != 0 ? order : first->year - second->year;
}

static void sort(void *items, size_t count, size_t size,
                 int (*compare)(const void *, const void *)) {
    if (count > 1) {
        qsort(items, count, size, compare);
    }
}

static void drop_repeated_borders(Region *region) {
    size_t kept = 0;
    for (size_t i = 0; i < region->border_count; i++) {
        if (kept == 0 || TABLE_LAYOUTS[TABLE_ADJACENCY].compare(&region->borders[kept - 1],
                                                                &region->borders[i]) != 0) {
            region->borders[kept++] = region->borders[i];
        }
    }
    region->border_count = kept;
}

static void keep_latest_shapes(Region *region) {
    Index places = {0};
    for (size_t i = 0; i < region->shape_count; i++) {
        region->shapes[index_number(&places, region->arena, region->shapes[i].fips)] =
            region->shapes[i];
    }
    region->shape_count = places.count;
}

void region_sort(Region *region) {
    keep_latest_shapes(region);
    for (Table table = 0; table < TABLE_COUNT; table++) {
        const TableLayout *layout = &TABLE_LAYOUTS[table];
        sort(table_rows(region, table).items, table_rows(region, table).count, layout->row_size,
             layout->compare);
    }
    sort(region->evidence, region->evidence_count, sizeof(Evidence), compare_evidence);
    drop_repeated_borders(region);
    rebuild_indexes(region);
}
