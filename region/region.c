#include "region/region.h"

#include "base/memory.h"
#include "region/table.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum {
    EVIDENCE_KEY_SIZE = 1024
};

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

static void write_evidence_key(char *text, const char *topic, const char *key, int year) {
    snprintf(text, EVIDENCE_KEY_SIZE, "%d %s %s", year, topic, key);
}

static void index_evidence(Region *region, size_t position) {
    const Evidence *evidence = &region->evidence[position];
    char key[EVIDENCE_KEY_SIZE];
    write_evidence_key(key, evidence->topic, evidence->key, evidence->year);
    index_put(&region->evidence_index, region->arena, arena_text(region->arena, key, strlen(key)),
              position);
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

Region *region_copy(const Region *region) {
    Arena *arena = region->arena;
    Region *copy = arena_copy(arena, region, 1, sizeof(Region));
    copy->counties = arena_copy(arena, copy->counties, copy->county_count, sizeof(RegionCounty));
    copy->years = arena_copy(arena, copy->years, copy->year_count, sizeof(RegionYear));
    copy->schedule = arena_copy(arena, copy->schedule, copy->schedule_count, sizeof(YearBudget));
    copy->borders = arena_copy(arena, copy->borders, copy->border_count, sizeof(Border));
    copy->shapes = arena_copy(arena, copy->shapes, copy->shape_count, sizeof(Shape));
    copy->tracts = arena_copy(arena, copy->tracts, copy->tract_count, sizeof(RegionTract));
    copy->sites = arena_copy(arena, copy->sites, copy->site_count, sizeof(RegionSite));
    copy->evidence = arena_copy(arena, copy->evidence, copy->evidence_count, sizeof(Evidence));
    copy->county_capacity = copy->county_count;
    copy->year_capacity = copy->year_count;
    copy->schedule_capacity = copy->schedule_count;
    copy->border_capacity = copy->border_count;
    copy->shape_capacity = copy->shape_count;
    copy->tract_capacity = copy->tract_count;
    copy->site_capacity = copy->site_count;
    copy->evidence_capacity = copy->evidence_count;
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
    char text[EVIDENCE_KEY_SIZE];
    write_evidence_key(text, topic, key, year);
    size_t position = 0;
    return index_find(&region->evidence_index, text, &position) ? &region->evidence[position]
                                                                : NULL;
}

RegionCounty *region_county(Region *region, const char *fips) {
    RegionCounty *found = region_find_county(region, fips);
    if (found != NULL) {
        return found;
    }
    size_t position = region->county_count++;
    region->counties = arena_grow(region->arena, region->counties, &region->county_capacity,
                                  region->county_count, sizeof(RegionCounty));
    region->counties[position] = (RegionCounty){.fips = fips};
    index_put(&region->county_index, region->arena, fips, position);
    return &region->counties[position];
}

RegionYear *region_year(Region *region, int year) {
    RegionYear *found = region_find_year(region, year);
    if (found != NULL) {
        return found;
    }
    size_t position = region->year_count++;
    region->years = arena_grow(region->arena, region->years, &region->year_capacity,
                               region->year_count, sizeof(RegionYear));
    for (; position > 0 && region->years[position - 1].year > year; position--) {
        region->years[position] = region->years[position - 1];
    }
    region->years[position] = (RegionYear){.year = year};
    return &region->years[position];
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
        region->schedule = arena_grow(region->arena, region->schedule, &region->schedule_capacity,
                                      region->schedule_count + 1, sizeof(YearBudget));
        region->schedule[region->schedule_count++] = (YearBudget){.year = year};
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
    char *keys[] = {label_key(first), label_key(second)};
    bool is_same = strcmp(keys[0], keys[1]) == 0;
    free(keys[0]);
    free(keys[1]);
    return is_same;
}

RegionTract *region_tract(Region *region, const char *code) {
    RegionTract *found = region_find_tract(region, code);
    if (found != NULL) {
        return found;
    }
    size_t position = region->tract_count++;
    region->tracts = arena_grow(region->arena, region->tracts, &region->tract_capacity,
                                region->tract_count, sizeof(RegionTract));
    region->tracts[position] = (RegionTract){.code = code};
    index_put(&region->tract_index, region->arena, code, position);
    return &region->tracts[position];
}

Evidence *region_evidence(Region *region, const char *topic, const char *key, int year) {
    Evidence *found = region_find_evidence(region, topic, key, year);
    if (found != NULL) {
        return found;
    }
    size_t position = region->evidence_count++;
    region->evidence = arena_grow(region->arena, region->evidence, &region->evidence_capacity,
                                  region->evidence_count, sizeof(Evidence));
    region->evidence[position] = (Evidence){.topic = topic, .key = key, .year = year};
    index_evidence(region, position);
    return &region->evidence[position];
}

void region_add_border(Region *region, Border border) {
    region->borders = arena_grow(region->arena, region->borders, &region->border_capacity,
                                 region->border_count + 1, sizeof(Border));
    region->borders[region->border_count++] = border;
}

void region_add_shape(Region *region, Shape shape) {
    region->shapes = arena_grow(region->arena, region->shapes, &region->shape_capacity,
                                region->shape_count + 1, sizeof(Shape));
    region->shapes[region->shape_count++] = shape;
}

void region_add_site(Region *region, RegionSite site) {
    region->sites = arena_grow(region->arena, region->sites, &region->site_capacity,
                               region->site_count + 1, sizeof(RegionSite));
    region->sites[region->site_count++] = site;
}

void region_clear(Region *region, Table table) {
    switch (table) {
    case TABLE_COUNTIES:
        region->county_count = 0;
        region->county_index = (Index){0};
        break;
    case TABLE_SERIES:
        region->year_count = 0;
        break;
    case TABLE_BUDGET:
        memset(region->budget, 0, sizeof region->budget);
        break;
    case TABLE_ADJACENCY:
        region->border_count = 0;
        break;
    case TABLE_SHAPES:
        region->shape_count = 0;
        break;
    case TABLE_TRACTS:
        region->tract_count = 0;
        region->tract_index = (Index){0};
        break;
    case TABLE_SITES:
        region->site_count = 0;
        break;
    case TABLE_SCHEDULE:
        region->schedule_count = 0;
        break;
    case TABLE_COUNT:
        break;
    }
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
    size_t kept = 0;
    for (size_t i = 0; i < region->shape_count; i++) {
        size_t position = 0;
        if (!index_find(&places, region->shapes[i].fips, &position)) {
            position = kept++;
            index_put(&places, region->arena, region->shapes[i].fips, position);
        }
        region->shapes[position] = region->shapes[i];
    }
    region->shape_count = kept;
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
