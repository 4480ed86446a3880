/* Sites have no code. One in a file is one that the region has if their kind, name and position
 * agree; or else their kind and name, with their positions as near as two geocoders come.
 * An agency's lists name a site differently, so between those its kind and ZIP code will do. */
#include "ingest/merge/steps.h"

enum {
    MOST_NAMESAKES = 500 /* to look through, which keeps a merge linear */
};

static const double NEAR_DEGREES = 0.005;            /* a third of a mile */
static const double NEAR_APPROXIMATE_DEGREES = 0.15; /* ten miles */

typedef struct {
    Region *region;
    size_t held;      /* how many sites it had, which are sorted */
    bool *is_matched; /* for each of those */
    size_t *repeats;  /* for the first of equal sites, how many of them are matched */
} Matching;

static bool is_approximate(const RegionSite *site) {
    return value_number(site->of[SITE_APPROXIMATE]) == 1;
}

/* The first held site that is not before `site`. */
static size_t first_from(const Matching *matching, const RegionSite *site) {
    return first_not_before(site, matching->region->sites, matching->held, sizeof(RegionSite),
                            TABLE_LAYOUTS[TABLE_SITES].compare);
}

static size_t find_equal(Matching *matching, const RegionSite *site) {
    size_t first = first_from(matching, site);
    size_t next = first + matching->repeats[first];
    if (next >= matching->held ||
        TABLE_LAYOUTS[TABLE_SITES].compare(&matching->region->sites[next], site) != 0) {
        return matching->held;
    }
    matching->repeats[first]++;
    return next;
}

static double degrees_apart(const RegionSite *first, const RegionSite *second) {
    return hypot(first->of[SITE_LATITUDE].number - second->of[SITE_LATITUDE].number,
                 first->of[SITE_LONGITUDE].number - second->of[SITE_LONGITUDE].number);
}

static size_t find_namesake(const Matching *matching, const RegionSite *site) {
    RegionSite southmost = *site;
    southmost.of[SITE_LATITUDE].number -= NEAR_APPROXIMATE_DEGREES;
    size_t first = site->name != NULL ? first_from(matching, &southmost) : matching->held;
    for (size_t i = first; i < matching->held && i < first + MOST_NAMESAKES; i++) {
        const RegionSite *held = &matching->region->sites[i];
        if (text_order(held->kind, site->kind) != 0 || text_order(held->name, site->name) != 0) {
            break;
        }
        bool is_rough = is_approximate(held) || is_approximate(site);
        if (!matching->is_matched[i] &&
            degrees_apart(held, site) <= (is_rough ? NEAR_APPROXIMATE_DEGREES : NEAR_DEGREES)) {
            return i;
        }
    }
    return matching->held;
}

/* NULL for a site that is the user's own, or has no ZIP code. */
static const char *postal_key(const RegionSite *site, Arena *arena) {
    bool is_published = site->of[SITE_LATITUDE].source->standing < STANDING_OWN;
    return is_published && site->zip != NULL ? arena_format(arena, "%s %s", site->kind, site->zip)
                                             : NULL;
}

static void match_by_zip(Matching *matching, const Batch *batch, size_t *matches) {
    Arena *arena = matching->region->arena;
    size_t *next = ARENA_NEW(arena, size_t, matching->held); /* with the same key */
    Index first = {0};
    for (size_t i = 0; i < matching->held; i++) {
        const char *key =
            matching->is_matched[i] ? NULL : postal_key(&matching->region->sites[i], arena);
        if (key != NULL) {
            next[i] = matching->held;
            index_find(&first, key, &next[i]);
            index_put(&first, arena, key, i);
        }
    }
    for (size_t i = 0; i < batch->count; i++) {
        bool is_new = batch->records[i].kind == RECORD_SITE && matches[i] == matching->held;
        const char *key = is_new ? postal_key(batch->records[i].site, arena) : NULL;
        if (key != NULL && index_find(&first, key, &matches[i]) && matches[i] < matching->held) {
            matching->is_matched[matches[i]] = true;
            index_put(&first, arena, key, next[matches[i]]);
        }
    }
}

static void update_site(RegionSite *held, const RegionSite *offered) {
    const TableLayout *layout = &TABLE_LAYOUTS[TABLE_SITES];
    bool is_rougher = is_approximate(offered) && !is_approximate(held);
    bool prevails = !is_rougher && source_prevails(offered->of[SITE_LATITUDE].source,
                                                   held->of[SITE_LATITUDE].source);
    bool moves =
        degrees_apart(held, offered) > 0 || is_approximate(held) != is_approximate(offered);
    for (SiteField field = 0; field < SITE_FIELD_COUNT && prevails && moves; field++) {
        held->of[field] = offered->of[field];
    }
    for (size_t column = layout->key_count; column < layout->text_count; column++) {
        const char *text = *row_text(TABLE_SITES, offered, column);
        const char **kept = row_text(TABLE_SITES, held, column);
        *kept = text != NULL && (*kept == NULL || (prevails && moves)) ? text : *kept;
    }
}

static bool is_over_border(const Region *region, const RegionSite *site) {
    return site->state != NULL && us_state_by_postal(region->id) != NULL &&
           strcmp(site->state, region->id) != 0;
}

/* A file that is split by state brings a region none of its neighbours' sites, listed or not. */
static void warn_of_unlisted(const Matching *matching, const Index *kinds, bool lists_neighbours,
                             Notes *warnings) {
    const Region *region = matching->region;
    Tally unlisted = {0};
    for (size_t i = 0; i < matching->held; i++) {

        if (!matching->is_matched[i] &&
            (lists_neighbours || !is_over_border(region, &region->sites[i])) &&
            index_has(kinds, region->sites[i].kind)) {
            tally_add(&unlisted, "%s", row_label(TABLE_SITES, &region->sites[i], region->arena));
        }
    }
    tally_warn(
        &unlisted, warnings, "sites_kept",
        arena_format(region->arena, "%s keeps the sites that this file does not list:", region->id),
        "Remove any that have closed, or that it lists under another name.");
}

void merge_sites(Batch *batch, Notes *warnings) {
    Region *region = batch->region;
    Arena *arena = region->arena;
    size_t held = region->site_count;
    Matching matching = {region, held, ARENA_NEW(arena, bool, held + 1),
                         ARENA_NEW(arena, size_t, held + 1)};
    size_t *matches = ARENA_NEW(arena, size_t, batch->count);
    Index kinds = {0};
    bool lists_neighbours = false;
    for (size_t i = 0; i < batch->count; i++) {
        if (batch->records[i].kind == RECORD_SITE) {
            matches[i] = find_equal(&matching, batch->records[i].site);
            matching.is_matched[matches[i]] = true;
            index_put(&kinds, arena, batch->records[i].site->kind, 0);
            lists_neighbours = lists_neighbours || is_over_border(region, batch->records[i].site);
        }
    }
    for (size_t i = 0; i < batch->count; i++) {
        if (batch->records[i].kind == RECORD_SITE && matches[i] == held) {
            matches[i] = find_namesake(&matching, batch->records[i].site);
            matching.is_matched[matches[i]] = true;
        }
    }
    match_by_zip(&matching, batch, matches);
    for (size_t i = 0; i < batch->count; i++) {
        if (batch->records[i].kind == RECORD_SITE && matches[i] == held) {
            region_add_site(region, *batch->records[i].site);
        } else if (batch->records[i].kind == RECORD_SITE) {
            update_site(&region->sites[matches[i]], batch->records[i].site);
        }
    }
    warn_of_unlisted(&matching, &kinds, lists_neighbours, warnings);
}
