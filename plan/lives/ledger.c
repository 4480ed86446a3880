#include "plan/lives/ledger.h"

#include <assert.h>
#include <string.h>

static_assert(offsetof(Quarter, opened) == (QUARTER_FIGURES - 1) * sizeof(double),
              "`figures` has every member of a Quarter");

Ledger ledger_new(size_t county_count, size_t use_count, size_t horizon, Arena *arena) {
    Account *accounts = ARENA_NEW(arena, Account, (county_count + 1) * use_count);
    return (Ledger){county_count, use_count, horizon, accounts};
}

Ledger ledger_copy(const Ledger *ledger, size_t kept, size_t horizon, Arena *arena) {
    Ledger copy = ledger_new(ledger->county_count, ledger->use_count, horizon, arena);
    for (size_t a = 0; a < (ledger->county_count + 1) * ledger->use_count; a++) {
        const Account *account = &ledger->accounts[a];
        copy.accounts[a] = *account;
        for (AccountPart part = 0; part < PART_COUNT; part++) {
            if (account->lines[part] != NULL) {
                Quarter *line = ARENA_NEW(arena, Quarter, horizon);
                copy.accounts[a].lines[part] =
                    memcpy(line, account->lines[part], kept * sizeof *line);
            }
        }
    }
    return copy;
}

Quarter *ledger_line(Ledger *ledger, size_t county, size_t use, AccountPart part, Arena *arena) {
    Quarter **line = &ledger_account(ledger, county, use)->lines[part];
    if (*line == NULL) {
        *line = ARENA_NEW(arena, Quarter, ledger->horizon);
    }
    return *line;
}

void quarter_add(Quarter *sum, const Quarter *part, double factor) {
    for (size_t f = 0; f < QUARTER_FIGURES; f++) {
        sum->figures[f] += factor * part->figures[f];
    }
}

Quarter quarter_part(const Quarter *whole, double share, const Quarter *brought,
                     const Quarter *joined) {
    Quarter part;
    for (size_t f = 0; f < QUARTER_FIGURES; f++) {
        double all = brought->figures[f];
        part.figures[f] = all != 0 ? share * whole->figures[f] / all * joined->figures[f] : 0;
    }
    return part;
}

Quarter line_sum(const Quarter *line, size_t first, size_t end) {
    Quarter sum = {0};
    for (size_t k = first; line != NULL && k < end; k++) {
        quarter_add(&sum, &line[k], 1);
    }
    return sum;
}

Quarter account_sum(const Account *account, size_t first, size_t end) {
    Quarter sum = {0};
    for (AccountPart part = 0; part < PART_COUNT; part++) {
        for (size_t k = first; account->lines[part] != NULL && k < end; k++) {
            quarter_add(&sum, &account->lines[part][k], 1);
        }
    }
    return sum;
}

Quarter county_sum(const Ledger *ledger, size_t county, size_t first, size_t end) {
    Quarter sum = {0};
    for (size_t use = 0; use < ledger->use_count; use++) {
        Quarter own = account_sum(ledger_account(ledger, county, use), first, end);
        quarter_add(&sum, &own, 1);
    }
    return sum;
}

Quarter ledger_sum(const Ledger *ledger, size_t first, size_t end) {
    Quarter sum = {0};
    for (size_t county = 0; county <= ledger->county_count; county++) {
        Quarter own = county_sum(ledger, county, first, end);
        quarter_add(&sum, &own, 1);
    }
    return sum;
}
