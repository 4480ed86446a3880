#include "server/regions/describe.h"

#include "formats/json/values.h"
#include "region/places/places.h"
#include "server/regions/needs.h"
#include "server/regions/tables.h"

static json_t *year_to_json(const Region *region, size_t position) {
    return position < region->year_count ? json_integer(region->years[position].year) : json_null();
}

json_t *region_summary_to_json(const RegionRecord *record, const Region *region) {
    const UsState *state = us_state_by_postal(record->id);
    json_t *summary = json_object();
    json_object_set_new(summary, "id", text_to_json(record->id));
    json_object_set_new(summary, "name", text_to_json(state != NULL ? state->name : record->id));
    json_object_set_new(summary, "counties", json_integer((json_int_t)region->county_count));
    json_object_set_new(summary, "first_year", year_to_json(region, 0));
    json_object_set_new(summary, "last_year", year_to_json(region, region->year_count - 1));
    json_object_set_new(summary, "can_fit", json_boolean(region_can_fit(region)));
    json_object_set_new(summary, "can_solve", json_boolean(region_can_solve(region)));
    json_object_set_new(summary, "created_at", text_to_json(record->created_at));
    json_object_set_new(summary, "updated_at", text_to_json(record->updated_at));
    return summary;
}

json_t *region_detail_to_json(const RegionRecord *record, const Region *region) {
    json_t *has = json_object();
    for (Table table = TABLE_COUNTIES; table < TABLE_COUNT; table++) {
        json_object_set_new(has, TABLE_NAMES[table], json_boolean(table_size(region, table) > 0));
    }
    json_t *detail = region_summary_to_json(record, region);
    json_object_set_new(detail, "has", has);
    json_object_set_new(detail, "lacks", region_lacks_to_json(region, false));
    json_object_set_new(detail, "would_help", region_lacks_to_json(region, true));
    return detail;
}
