#include "server/regions/regions.h"

#include "base/memory.h"
#include "region/lacks.h"
#include "region/places/places.h"

static json_t *year_to_json(const Region *region, size_t position) {
    return position < region->year_count ? json_integer(region->years[position].year) : json_null();
}

json_t *region_summary_to_json(const RegionRecord *record, const Region *region) {
    const UsState *state = us_state_by_postal(record->id);
    bool can_solve = region_lacks(region, FOR_LIVES).count == 0;
    return json_pack("{s:s, s:s, s:I, s:o, s:o, s:b, s:b, s:b, s:b, s:s?, s:s?}", "id", record->id,
                     "name", state != NULL ? state->name : record->id, "counties",
                     (json_int_t)region->county_count, "first_year", year_to_json(region, 0),
                     "last_year", year_to_json(region, region->year_count - 1), "can_fit",
                     region_lacks(region, FOR_FIT).count == 0, "can_solve", can_solve,
                     "can_solve_lives", can_solve, "can_solve_paper",
                     region_lacks(region, FOR_PAPER).count == 0, "created_at", record->created_at,
                     "updated_at", record->updated_at);
}

static json_t *counties_lacking(const Region *region, const Lack *lack) {
    json_t *codes = json_array();
    for (size_t i = 0; lack->table == TABLE_COUNTIES && i < region->county_count; i++) {
        if (!value_is_known(region->counties[i].of[lack->field])) {
            json_array_append_new(codes, text_to_json(region->counties[i].fips));
        }
    }
    return codes;
}

static json_t *purposes_to_json(unsigned purposes) {
    static const char *const NAMES[] = {"fit", "paper", "solve", "siting"};
    json_t *names = json_array();
    for (size_t bit = 0; bit < COUNT_OF(NAMES); bit++) {
        if (purposes >> bit & 1U) {
            json_array_append_new(names, json_string(NAMES[bit]));
        }
    }
    return names;
}

static json_t *lacks_to_json(const Region *region, Lacks lacks, unsigned purposes) {
    json_t *list = json_array();
    for (const Lack *lack = lacks.items; lack < lacks.items + lacks.count; lack++) {
        json_array_append_new(
            list, json_pack("{s:s, s:s, s:o, s:o, s:s, s:s?, s:o}", "table",
                            TABLE_NAMES[lack->table], "input", lack->input, "needed_for",
                            purposes_to_json(lack->purposes & purposes), "message",
                            text_to_json(lack->message), "source", lack->source, "url", lack->url,
                            "fips", counties_lacking(region, lack)));
    }
    return list;
}

static json_t *readiness_to_json(const Region *region, unsigned purposes) {
    return json_pack("{s:o, s:o}", "lacks",
                     lacks_to_json(region, region_lacks(region, purposes), purposes), "would_help",
                     lacks_to_json(region, region_would_help(region, purposes), purposes));
}

json_t *region_detail_to_json(const RegionRecord *record, const Region *region) {
    json_t *has = json_object();
    for (Table table = TABLE_COUNTIES; table < TABLE_COUNT; table++) {
        json_object_set_new(has, TABLE_NAMES[table], json_boolean(region_has(region, table)));
    }
    json_t *detail = region_summary_to_json(record, region);
    json_object_set_new(detail, "has", has);
    json_object_update_new(detail, readiness_to_json(region, FOR_LIVES));
    json_object_set_new(detail, "lives", readiness_to_json(region, FOR_LIVES));
    json_object_set_new(detail, "paper", readiness_to_json(region, FOR_FIT | FOR_PAPER));
    json_object_set_new(detail, "siting", readiness_to_json(region, FOR_SITING));
    return detail;
}
