#include "formats/exports/tables.h"

#include "formats/exports/dotted.h"
#include "formats/exports/rings.h"
#include "region/places/places.h"

#include <math.h>

/* NULL if either is missing. */
static json_t *point_at(double longitude, double latitude) {
    if (isnan(longitude) || isnan(latitude)) {
        return NULL;
    }
    return json_pack("{s:s, s:[f, f]}", "type", "Point", "coordinates", longitude, latitude);
}

static json_t *centre_of(const json_t *county) {
    json_t *point = point_at(number_at(county, "longitude"), number_at(county, "latitude"));
    const UsCounty *known = us_county_by_fips(text_at(county, "fips"));
    return point != NULL || known == NULL ? point : point_at(known->longitude, known->latitude);
}

/* {fips: geometry}, for the counties that have one. */
static json_t *geometries_of(const json_t *table, const json_t *shapes) {
    json_t *geometries = json_object();
    const json_t *counties = json_object_get(table, "counties");
    for (size_t i = 0; i < json_array_size(counties); i++) {
        const json_t *county = json_array_get(counties, i);
        json_t *centre = centre_of(county);
        if (centre != NULL) {
            json_object_set_new(geometries, text_at(county, "fips"), centre);
        }
    }

    const json_t *features = json_object_get(shapes, "features");
    for (size_t i = 0; i < json_array_size(features); i++) {
        const json_t *feature = json_array_get(features, i);
        json_t *shape = json_object_get(feature, "geometry");
        if (json_is_object(shape)) {
            json_object_set_new(geometries, text_at(feature, "properties.fips"),
                                geometry_to_rfc7946(shape));
        }
    }
    return geometries;
}

json_t *plan_to_geojson(const Case *exported, const json_t *counties, const json_t *shapes) {
    Tabular table = tabular_new();
    table_of_plan(exported, &table);
    json_t *geometries = geometries_of(counties, shapes);

    json_t *features = json_array();
    for (size_t i = 0; i < json_array_size(table.rows); i++) {
        json_t *properties = json_array_get(table.rows, i);
        const char *fips = text_at(properties, "fips");
        json_array_append_new(features, json_pack("{s:s, s:s, s:O, s:O?}", "type", "Feature", "id",
                                                  fips, "properties", properties, "geometry",
                                                  json_object_get(geometries, fips)));
    }
    json_decref(geometries);
    tabular_free(&table);
    return json_pack("{s:s, s:o}", "type", "FeatureCollection", "features", features);
}
