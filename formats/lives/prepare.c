/* What a request takes from other jobs before it is decoded. */
#include "formats/lives/parts.h"

#include "base/memory.h"
#include "formats/exports/dotted.h"
#include "formats/json/merge.h"
#include "formats/planning/request.h"
#include "formats/selection/selection.h"

#include <string.h>

/* Each amendment says these for itself. A siting and a selection live on as commitments. */
static const char *const OWN_SETTINGS[] = {
    "amends",       "from_period", "spent", "actuals",   "max_cut",
    "cancel_sites", "siting",      "site",  "selection", "alongside",
};

/* Where the plan has them. */
static const struct {
    const char *name;
    const char *pointer;
    const char *words;
} FIXED_SETTINGS[] = {
    {"region", "/region", "region"},
    {"preset", "/preset", "approach"},
    {"fund", "/fund", "fund"},
};

static bool check_fixed(const json_t *fields, const json_t *earlier, Error *error) {
    for (size_t s = 0; s < COUNT_OF(FIXED_SETTINGS); s++) {
        const json_t *given = json_object_get(fields, FIXED_SETTINGS[s].name);
        const json_t *fixed = json_object_get(earlier, FIXED_SETTINGS[s].name);
        if (given != NULL && json_is_string(fixed) && !json_equal(given, fixed)) {
            error_add_field(
                error, FIXED_SETTINGS[s].pointer,
                "An amendment cannot change a plan's %s. Leave \"%s\" out, or make a new plan.",
                FIXED_SETTINGS[s].words, FIXED_SETTINGS[s].name);
        }
    }
    if (number_at(fields, "periods") < number_at(earlier, "periods")) {
        error_add_field(error, "/periods",
                        "An amendment can lengthen a plan, but not shorten it. To end it early, "
                        "give its last years no budget.");
    }
    Month given;
    Month fixed;
    const char *date = text_at(fields, "start_date");
    if (date != NULL && month_parse(date, &given) &&
        month_parse(text_at(earlier, "start_date"), &fixed) &&
        (given.year != fixed.year || given.month != fixed.month) &&
        number_at(fields, "from_period") > 0) {
        error_add_field(error, "/start_date",
                        "The plan has begun, so its first day cannot change.");
    }
    return !error_is_set(error);
}

/* A fit only shapes the forecast, so one that has been deleted is made afresh. */
static void drop_missing_fit(const PlanSubmission *submission, json_t *settings) {
    const char *fit = text_at(settings, "fit");
    Error missing = {0};
    if (fit != NULL &&
        submission->jobs.find(submission->jobs.context, fit, "fit", "/fit", &missing) == NULL) {
        json_object_del(settings, "fit");
    }
}

/* A null in what was sent takes a setting back to its default, and is gone from the fields. */
static void inherit(const PlanSubmission *submission, const json_t *job) {
    /* Work on an amendment starts from its settings, so that what it took away stays away. */
    bool varies_amendment = json_equal(member_at(submission->base, "amends"), member_at(job, "id"));
    const json_t *earlier = varies_amendment ? submission->base : json_object_get(job, "request");
    json_t *known = settings_pick(LIVES_SETTINGS, earlier);
    json_t *merged = json_deep_copy(known);
    json_decref(known);
    for (size_t s = 0; s < COUNT_OF(OWN_SETTINGS); s++) {
        json_object_del(merged, OWN_SETTINGS[s]);
    }
    for (const Setting *row = LIVES_SETTINGS; row->name != NULL; row++) {
        if (row->rival != NULL && json_object_get(submission->fields, row->name) != NULL) {
            json_object_del(merged, row->rival);
        }
    }
    drop_missing_fit(submission, merged);
    /* Funds that were named stay, and those that were only adopted are looked up again. */
    const json_t *named = member_at(job, "specified.alongside");
    if (named != NULL && json_object_get(submission->fields, "alongside") == NULL &&
        json_object_get(submission->sent, "alongside") == NULL) {
        json_object_set_new(merged, "alongside", json_deep_copy(named));
        json_object_set_new(submission->specified, "alongside", json_deep_copy(named));
    }
    json_t *sent = settings_pick(LIVES_SETTINGS, submission->sent);
    json_merge_patch(merged, sent);
    json_decref(sent);
    json_merge_patch(merged, submission->fields);
    const char *const kept[] = {"region", "preset", "fund", "start_date", "periods"};
    for (size_t s = 0; s < COUNT_OF(kept); s++) {
        if (member_at(merged, kept[s]) == NULL) {
            json_object_set(merged, kept[s], json_object_get(earlier, kept[s]));
        }
    }
    json_object_update_new(submission->fields, merged);
}

static bool inherit_amended(const PlanSubmission *submission, Error *error) {
    const json_t *amends = json_object_get(submission->fields, "amends");
    if (amends == NULL) {
        return true;
    }
    if (!json_is_string(amends)) {
        return FAIL_AT_FIELD(error, "/amends", "\"amends\" must be a job's id, as text.");
    }
    const json_t *job =
        lives_find_plan(&submission->jobs, json_string_value(amends), "/amends", error);
    if (job == NULL || !check_fixed(submission->fields, json_object_get(job, "request"), error)) {
        return false;
    }
    inherit(submission, job);
    return true;
}

const json_t *lives_find_plan(const JobFinder *jobs, const char *id, const char *pointer,
                              Error *error) {
    /* A plan that was only scored can be adopted too. */
    const json_t *job = jobs->find(jobs->context, id, "evaluation", pointer, &(Error){0});
    job = job != NULL ? job : jobs->find(jobs->context, id, "solve", pointer, error);
    if (job != NULL && plan_model_of(json_object_get(job, "request")) != &LIVES_MODEL) {
        error_add_field(error, pointer,
                        "Only a plan for the most deaths averted (the preset \"lives\") can be "
                        "amended, or counted as another fund's.");
        return NULL;
    }
    return job;
}

/* Unless the request names others, the region's other named funds are counted. */
static bool count_other_funds(const PlanSubmission *submission, Error *error) {
    const char *region = text_at(submission->fields, "region");
    const json_t *given = json_object_get(submission->fields, "alongside");
    if (region == NULL || (given != NULL && !json_is_null(given))) {
        return true;
    }
    json_t *funds = submission->funds(submission->jobs.context, region, error);
    const char *own = text_at(submission->fields, "fund");
    json_t *others = json_array();
    const char *job;
    json_t *fund;
    json_object_foreach(funds, job, fund) {
        if (own == NULL || !json_is_string(fund) || !same_label(json_string_value(fund), own)) {
            json_array_append_new(others, json_string(job));
        }
    }
    json_object_set_new(submission->fields, "alongside", others);
    json_decref(funds);
    return !error_is_set(error);
}

/* The finished job that the field `kind` names, or NULL: with a fault, unless it names none. */
static const json_t *find_source(const PlanSubmission *submission, const char *kind,
                                 const char *pointer, Error *error) {
    const char *id = text_at(submission->fields, kind);
    const char *region = text_at(submission->fields, "region");
    const JobFinder *jobs = &submission->jobs;
    const json_t *job = id != NULL ? jobs->find(jobs->context, id, kind, pointer, error) : NULL;
    if (job != NULL && region != NULL && strcmp(text_at(job, "region"), region) != 0) {
        error_add_field(error, pointer, "That %s is of %s, not of %s.", kind,
                        text_at(job, "region"), region);
        return NULL;
    }
    return job;
}

/* Takes over `items`, in place of the commitments that `source` gave before. A plan that is based
 * on this one inherits them, and not the job. */
static void commit(const PlanSubmission *submission, const json_t *source, json_t *items) {
    const json_t *given = json_object_get(submission->fields, "commitments");
    json_t *id = json_object_get(source, "id");
    json_t *all = json_array();
    for (size_t c = 0; c < json_array_size(given); c++) {
        if (!json_equal(json_object_get(json_array_get(given, c), "source"), id)) {
            json_array_append(all, json_array_get(given, c));
        }
    }
    for (size_t c = 0; c < json_array_size(items); c++) {
        json_object_set(json_array_get(items, c), "source", id);
    }
    json_array_extend(all, items);
    if (given == NULL || json_is_array(given)) {
        json_object_set(submission->fields, "commitments", all);
        json_object_set(submission->specified, "commitments", all);
    }
    json_object_del(submission->specified, text_at(source, "kind"));
    json_decref(all);
    json_decref(items);
}

/* As a set. */
static json_t *sources_of(const json_t *commitments) {
    json_t *ids = json_object();
    for (size_t c = 0; c < json_array_size(commitments); c++) {
        json_object_set(ids, text_at(json_array_get(commitments, c), "source"), json_true());
    }
    return ids;
}

/* A round that is judged again replaces its earlier awards, unless it took them as given. */
static void withdraw_earlier_awards(const PlanSubmission *submission, const json_t *job) {
    const JobFinder *jobs = &submission->jobs;
    json_t *sources = sources_of(json_object_get(submission->fields, "commitments"));
    json_t *given = sources_of(member_at(job, "request.commitments"));
    const char *id;
    json_t *unused;
    json_object_foreach(sources, id, unused) {
        const json_t *earlier = jobs->find(jobs->context, id, SELECTION_KIND_NAME, "", &(Error){0});
        if (json_object_get(given, id) == NULL &&
            json_equal(member_at(earlier, "request.applications"),
                       member_at(job, "request.applications"))) {
            commit(submission, earlier, json_array());
        }
    }
    json_decref(sources);
    json_decref(given);
}

/* The awards need the measures and the prices that they were judged by. */
static bool fund_selection(const PlanSubmission *submission, Error *error) {
    const json_t *job = find_source(submission, "selection", "/selection", error);
    if (job == NULL) {
        return !error_is_set(error);
    }
    const char *const needed[] = {"measures", "programmes", "paid_by_others"};
    for (size_t s = 0; s < COUNT_OF(needed); s++) {
        const json_t *own = member_at(member_at(job, "specified"), needed[s]);
        if (own != NULL && json_object_get(submission->fields, needed[s]) == NULL) {
            json_object_set_new(submission->fields, needed[s], json_deep_copy(own));
            json_object_set_new(submission->specified, needed[s], json_deep_copy(own));
        }
    }
    withdraw_earlier_awards(submission, job);
    commit(submission, job, selection_commitments(job));
    return true;
}

/* Its sites are priced when the plan is built. This only makes way for them. */
static bool fund_siting(const PlanSubmission *submission, Error *error) {
    const json_t *job = find_source(submission, "siting", "/siting", error);
    if (job != NULL) {
        commit(submission, job, json_array());
    }
    return !error_is_set(error);
}

const ChosenSites *lives_read_siting(const JobFinder *jobs, const char *id, Arena *arena,
                                     Error *error) {
    const json_t *job = jobs->find(jobs->context, id, "siting", "/siting", error);
    const json_t *sites = member_at(job, "result.sites");
    const json_t *parts = member_at(job, "result.catchments");
    if (job != NULL && parts == NULL) {
        error_add_field(error, "/siting",
                        "That siting is of an earlier Haven, which did not record whom each site "
                        "would serve. Make it again, \"based_on\" itself.");
    }
    const json_t *request = member_at(job, "request");
    const char *kind = text_at(request, "programme");
    kind = kind != NULL ? kind : json_string_value(json_array_get(member_at(request, "kinds"), 0));
    CommittedPlace *places = ARENA_NEW(arena, CommittedPlace, json_array_size(sites));
    bool *funded = ARENA_NEW(arena, bool, json_array_size(sites));
    for (size_t s = 0; s < json_array_size(sites); s++) {
        const json_t *site = json_array_get(sites, s);
        funded[s] = json_is_true(json_object_get(site, "funded"));
        places[s] = (CommittedPlace){true, text_at(site, "tract"), text_at(site, "place"),
                                     number_at(site, "latitude"), number_at(site, "longitude")};
    }
    Served *served = ARENA_NEW(arena, Served, json_array_size(parts));
    for (size_t p = 0; p < json_array_size(parts); p++) {
        const json_t *part = json_array_get(parts, p);
        served[p] = (Served){(size_t)number_at(part, "site"), text_at(part, "fips"),
                             number_at(part, "share_of_county")};
    }
    ChosenSites siting = {kind,   number_at(request, "miles"), places, json_array_size(sites),
                          served, json_array_size(parts),      funded};
    return arena_copy(arena, &siting, 1, sizeof siting);
}

void lives_bequeath(const json_t *request, json_t *specified) {
    if (text_at(request, "siting") != NULL) {
        json_object_set(specified, "commitments", json_object_get(request, "commitments"));
        json_object_del(specified, "site");
    }
}

bool lives_prepare(const PlanSubmission *submission, Error *error) {
    return inherit_amended(submission, error) && count_other_funds(submission, error) &&
           fund_selection(submission, error) && fund_siting(submission, error);
}
