/* A plan's accounts: what each county's money does in each use and quarter.
 *
 * Every figure of a result is a sum over a ledger, and a stored result holds its whole ledger. So
 * an amendment's past is a copy, which no later setting or datum can change. */
#ifndef HAVEN_PLAN_LIVES_LEDGER_H
#define HAVEN_PLAN_LIVES_LEDGER_H

#include "plan/calendar.h"
#include "plan/result.h"
#include "plan/settings/row.h"

#include <stdint.h>

#define CENT 0.01
#define HALF_A_PLACE 0.5 /* fewer are not worth a sentence */

enum {
    QUARTER_FIGURES = 12
};

typedef union {
    struct {
        double places;          /* under contract; or a measure's units, at their yearly rate */
        double own_site_places; /* committed ones that use none of today's room */
        double patients;
        double budget;   /* awarded: the most that may be drawn */
        double spending; /* expected, or as reported */
        double averted;
        double others;    /* what insurers pay */
        double for_sites; /* the part of `budget` that opens and runs sites */
        double setup;     /* the part of `spending` that opens them */
        double returned;  /* what a report has taken off `budget` */
        double ordered;   /* new sites; one that is cancelled counts −1, here and in `opened` */
        double opened;
    };
    double figures[QUARTER_FIGURES];
} Quarter;

typedef enum {
    PART_PLANNED,   /* care at today's sites or with none, and a measure's own budget */
    PART_NEW_SITES, /* that the plan has ordered */
    PART_COMMITTED,
    PART_COUNT
} AccountPart;

/* One county's money in one use. */
typedef struct {
    Quarter *lines[PART_COUNT]; /* each has the ledger's quarters, or is NULL for nothing */
    size_t reported;            /* the first so many quarters' spending is as reported */
    bool unverified;            /* its patients were inferred from that, and not counted */
} Account;

/* After the last county comes the region itself, for set-asides that name no county. */
typedef struct {
    size_t county_count;
    size_t use_count;
    size_t horizon;
    Account *accounts;
} Ledger;

static inline size_t at_most(size_t count, size_t most) {
    return count < most ? count : most;
}

static inline size_t at_least(size_t count, size_t least) {
    return count > least ? count : least;
}

Ledger ledger_new(size_t county_count, size_t use_count, size_t horizon, Arena *arena);

/* A copy of its first `kept` quarters, in a ledger of `horizon`. */
Ledger ledger_copy(const Ledger *ledger, size_t kept, size_t horizon, Arena *arena);

static inline Account *ledger_account(const Ledger *ledger, size_t county, size_t use) {
    return &ledger->accounts[county * ledger->use_count + use];
}

/* To write in. It is made if need be. */
Quarter *ledger_line(Ledger *ledger, size_t county, size_t use, AccountPart part, Arena *arena);

void quarter_add(Quarter *sum, const Quarter *part, double factor);

/* The ledger joins an account's commitments. One that has `share` of its `whole` there has as much
 * of `joined` as it has of what they all `brought`. */
Quarter quarter_part(const Quarter *whole, double share, const Quarter *brought,
                     const Quarter *joined);

/* The sum of a line's quarters from `first` and before `end`. A NULL line is all zeros. */
Quarter line_sum(const Quarter *line, size_t first, size_t end);

/* The same over all of an account's parts. */
Quarter account_sum(const Account *account, size_t first, size_t end);

/* The same over a county's uses, and over the whole ledger. */
Quarter county_sum(const Ledger *ledger, size_t county, size_t first, size_t end);
Quarter ledger_sum(const Ledger *ledger, size_t first, size_t end);

typedef struct {
    int offices;
    int otps;
} TodaysSites;

typedef struct {
    const char *fips;
    const char *name;
    TodaysSites sites;
} RecordedCounty;

/* A commitment as a plan carries it out. */
typedef struct {
    const char *name;
    const char *category;
    const char *programme;
    size_t from_period;   /* the quarter in which it joined the plan */
    Quarter *line;        /* over all its counties */
    SettingList counties; /* the rest only as it is read back, and only if it names them */
    SettingList shares;
    double latitude;
    double longitude;
} CommitmentRecord;

/* A stored plan, read back. Its counties and uses are its own. */
typedef struct {
    const char *job;
    const char *fund; /* or NULL */
    Month first_month;
    const RecordedCounty *counties;
    const char *const *uses; /* their ids; the last, of the set-asides, is NULL */
    size_t programme_count;
    Ledger ledger;
    const CommitmentRecord *commitments;
    size_t commitment_count;
    double budgets[MAX_PLAN_QUARTERS];

    size_t from_period; /* 0 unless it is an amendment itself */
    uint64_t fingerprint;
    Proof proof;
    double objective;
} PlanRecord;

#endif
