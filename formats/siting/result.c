#include "formats/siting/result.h"

#include "formats/exports/dotted.h"
#include "formats/planning/result.h"

#include <math.h>

static const char *const PEOPLE_NAMES[] = {
    [PEOPLE_OF_REGION] = "region",
    [PEOPLE_RURAL] = "rural",
    [PEOPLE_URBAN] = "urban",
    [PEOPLE_WITHOUT_CAR] = "no_vehicle",
    [PEOPLE_OF_SVI_QUARTER] = "svi_quarter",
    [PEOPLE_OF_COUNTY] = "county",
};

static const char *const BAND_NAMES[BAND_COUNT] = {"within_half", "within", "within_double",
                                                   "beyond"};

static void set_text(json_t *object, const char *name, const char *text) {
    json_object_set_new(object, name, text_to_json(text));
}

static void set_location(json_t *object, Location location) {
    set_number(object, "latitude", location.latitude);
    set_number(object, "longitude", location.longitude);
}

static void set_approximate(json_t *object, const RegionSite *site) {
    bool is_approximate = site != NULL && value_number(site->of[SITE_APPROXIMATE]) > 0;
    json_object_set_new(object, "approximate", json_boolean(is_approximate));
}

static json_t *start_tract_row(const SitingStudy *study, const Tract *tract) {
    json_t *row = json_object();
    set_text(row, "tract", tract->code);
    set_text(row, "fips", study->region->counties[tract->county].fips);
    set_text(row, "county", study_county_name(study, tract->county));
    return row;
}

static json_t *sites_to_json(const SitingResult *result) {
    const SitingStudy *study = result->study;
    json_t *rows = json_array();
    for (size_t s = 0; s < result->solution.site_count; s++) {
        const NewSite *site = &result->sites[s];
        json_t *row = start_tract_row(study, &study->tracts[site->place->tract]);
        set_text(row, "place", site->town);
        set_location(row, site->place->location);
        set_number(row, "people_added", site->people_added);
        set_number(row, "people_nearer", site->people_nearer);
        set_text(row, "candidate", site->place->id);
        json_object_set_new(row, "kept", json_boolean(site->is_kept));
        set_approximate(row, site->place->site);
        json_object_set_new(row, "funded", json_boolean(site->place->funded != NULL));
        json_array_append_new(rows, row);
    }
    return rows;
}

static json_t *catchments_to_json(const SitingResult *result) {
    json_t *rows = json_array();
    for (size_t c = 0; c < result->catchment_count; c++) {
        const Catchment *part = &result->catchments[c];
        json_array_append_new(rows,
                              json_pack("{sI ss so so}", "site", (json_int_t)part->site, "fips",
                                        result->study->region->counties[part->county].fips,
                                        "people", number_to_json(part->people), "share_of_county",
                                        number_to_json(part->share_of_county)));
    }
    return rows;
}

static json_t *excluded_to_json(const SitingStudy *study) {
    json_t *rows = json_array();
    for (const Place *place = study->excluded; place < study->excluded + study->excluded_count;
         place++) {
        json_array_append_new(rows, json_pack("{so so}", "candidate", text_to_json(place->id),
                                              "place", text_to_json(place_name(study, place))));
    }
    return rows;
}

static json_t *existing_to_json(const SitingResult *result) {
    const SitingStudy *study = result->study;
    json_t *rows = json_array();
    for (size_t s = 0; s < study->problem.existing_count; s++) {
        const ExistingSite *existing = &study->existing[s];
        if (result->is_near[s]) {
            json_t *row = json_object();
            set_text(row, "kind", existing->site->kind);
            set_text(row, "name", existing->site->name);
            set_text(row, "city", existing->site->city);
            set_text(row, "state", existing->site->state);
            set_location(row, existing->location);
            json_object_set_new(row, "outside", json_boolean(existing->is_outside));
            set_approximate(row, existing->site);
            json_array_append_new(rows, row);
        }
    }
    return rows;
}

static json_t *band_row_to_json(const SitingStudy *study, const BandRow *band) {
    json_t *row = json_object();
    bool is_county = band->kind == PEOPLE_OF_COUNTY;
    bool is_quarter = band->kind == PEOPLE_OF_SVI_QUARTER;
    set_text(row, "group", PEOPLE_NAMES[band->kind]);
    set_number(row, "quarter", is_quarter ? (double)band->index + 1 : NAN);
    set_text(row, "fips", is_county ? study->region->counties[band->index].fips : NULL);
    set_text(row, "county", is_county ? study_county_name(study, band->index) : NULL);
    set_number(row, "population", band->population);
    json_t *before = json_object();
    json_t *after = json_object();
    for (Band b = 0; b < BAND_COUNT; b++) {
        set_number(before, BAND_NAMES[b], band->in[b].before);
        set_number(after, BAND_NAMES[b], band->in[b].after);
    }
    json_object_set_new(row, "before", before);
    json_object_set_new(row, "after", after);
    return row;
}

static json_t *curve_to_json(const SitingResult *result) {
    json_t *rows = json_array();
    for (size_t p = 0; p < result->curve_count; p++) {
        const CurvePoint *point = &result->curve[p];
        json_t *row = json_object();
        set_count(row, "sites", (long)point->sites);
        set_number(row, "within", point->people_within);
        set_number(row, "weight_within", point->weight_within);
        set_number(row, "objective", point->objective);
        set_text(row, "termination", TERMINATION_NAMES[point->termination]);
        json_array_append_new(rows, row);
    }
    return rows;
}

json_t *siting_result_to_json(const SitingResult *result) {
    const SitingSolution *solution = &result->solution;
    const BandRow *everyone = &result->bands.rows[PEOPLE_OF_REGION];
    json_t *object = json_object();
    set_text(object, "termination", TERMINATION_NAMES[solution->termination]);
    set_number(object, "objective", solution->objective);
    set_number(object, "upper_bound", solution->upper_bound);
    set_number(object, "gap", solution->gap);
    set_number(object, "seconds", solution->seconds);
    set_number(object, "population", everyone->population);
    json_object_set_new(object, "within", before_and_after_to_json(everyone->in[BAND_WITHIN]));
    set_member_at(object, "weight.total", number_to_json(result->weight));
    set_member_at(object, "weight.within", before_and_after_to_json(result->weight_within));
    json_object_set_new(object, "sites", sites_to_json(result));
    json_object_set_new(object, "catchments", catchments_to_json(result));
    json_object_set_new(object, "excluded", excluded_to_json(result->study));
    const TractGaps *gaps = &result->study->gaps;
    json_object_set_new(object, "tracts",
                        json_pack("{si si si si}", "inhabited", gaps->inhabited, "without_svi",
                                  gaps->svi, "without_rural", gaps->rural,
                                  "without_no_vehicle_percent", gaps->no_vehicle));
    json_object_set_new(object, "existing", existing_to_json(result));
    json_t *bands = json_array();
    for (size_t r = 0; r < result->bands.count; r++) {
        json_array_append_new(bands, band_row_to_json(result->study, &result->bands.rows[r]));
    }
    json_object_set_new(object, "bands", bands);
    json_object_set_new(object, "curve", curve_to_json(result));

    json_t *warnings = notes_to_json(&result->warnings);
    json_t *of_inputs = notes_to_json(&result->study->warnings);
    json_array_extend(warnings, of_inputs);
    json_decref(of_inputs);
    json_object_set_new(object, "warnings", warnings);
    return object;
}

json_t *siting_tract_rows(const SitingStudy *study, const json_t *sites) {
    Arena arena = {0};
    Location *opened = ARENA_NEW(&arena, Location, json_array_size(sites));
    for (size_t s = 0; s < json_array_size(sites); s++) {
        const json_t *site = json_array_get(sites, s);
        opened[s] = (Location){number_at(site, "latitude"), number_at(site, "longitude")};
    }
    Journey *journeys = journeys_today(study, &arena);
    journeys_open(study, opened, json_array_size(sites), journeys);
    json_t *rows = json_array();
    for (size_t t = 0; t < study->tract_count; t++) {
        const Tract *tract = &study->tracts[t];
        json_t *row = start_tract_row(study, tract);
        set_location(row, tract->location);
        set_number(row, "population", tract->population);
        set_number(row, "weight", study->problem.homes[t].weight);
        set_number(row, "svi", tract->svi);
        set_number(row, "rural", tract->rural);
        set_number(row, "no_vehicle", tract->without_car);
        set_number(row, "miles_before", journeys[t].miles.before);
        set_number(row, "miles_after", journeys[t].miles.after);
        json_array_append_new(rows, row);
    }
    arena_free(&arena);
    return rows;
}

json_t *rows_to_points(const json_t *rows) {
    json_t *features = json_array();
    for (size_t r = 0; r < json_array_size(rows); r++) {
        json_t *row = json_array_get(rows, r);
        json_array_append_new(
            features, json_pack("{s:s, s:O, s:{s:s, s:[f, f]}}", "type", "Feature", "properties",
                                row, "geometry", "type", "Point", "coordinates",
                                number_at(row, "longitude"), number_at(row, "latitude")));
    }
    return json_pack("{s:s, s:o}", "type", "FeatureCollection", "features", features);
}
