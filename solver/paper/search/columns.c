#include "solver/paper/search/master.h"

#include <string.h>

static Column *take_column(ColumnPool *pool) {
    Column *column = pool->spare;
    if (column != NULL) {
        pool->spare = column->next;
        return column;
    }
    column = ARENA_NEW(pool->arena, Column, 1);
    column->proposal.usage = ARENA_NEW(pool->arena, double, pool->usage_count);
    return column;
}

bool block_add(Block *block, const Proposal *proposal, ColumnPool *pool) {
    size_t size = pool->usage_count * sizeof(double);
    for (const Column *column = block->columns; column != NULL; column = column->next) {
        if (column->proposal.cost == proposal->cost &&
            memcmp(column->proposal.usage, proposal->usage, size) == 0) {
            return false;
        }
    }
    bool is_first = block->columns == NULL;
    Column *column = take_column(pool);
    double *usage = memcpy(column->proposal.usage, proposal->usage, size);
    *column = (Column){
        .proposal = {proposal->facilities, proposal->cost, usage},
        .weight = is_first,
        .basic = is_first,
        .allowed = true,
        .next = block->columns,
    };
    block->columns = column;
    block->key = block->key == NULL ? column : block->key;
    return true;
}

bool block_restrict(Block *block, Span facilities) {
    bool any = false;
    for (Column *column = block->columns; column != NULL; column = column->next) {
        int count = column->proposal.facilities;
        column->allowed = count >= facilities.least && count <= facilities.most;
        any = any || column->allowed;
    }
    return any;
}

static bool is_better_key(const Column *column, const Column *key) {
    if (key == NULL) {
        return true;
    }
    return column->basic == key->basic ? column->weight > key->weight : column->basic;
}

void block_choose_key(Block *block) {
    block->key = NULL;
    for (Column *column = block->columns; column != NULL; column = column->next) {
        if (column->allowed && is_better_key(column, block->key)) {
            block->key = column;
        }
    }
}

void block_drop_aged(Block *block, unsigned max_age, ColumnPool *pool) {
    Column **link = &block->columns;
    while (*link != NULL) {
        Column *column = *link;
        if (column->age > max_age && column != block->key) {
            *link = column->next;
            column->next = pool->spare;
            pool->spare = column;
        } else {
            link = &column->next;
        }
    }
}

void block_reset(Block *block) {
    for (Column *column = block->columns; column != NULL; column = column->next) {
        column->basic = column == block->key;
        column->weight = column->basic;
    }
}
