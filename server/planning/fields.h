/* The name, type, range and default of each member of a PlanRequest. */
#ifndef HAVEN_SERVER_PLANNING_FIELDS_H
#define HAVEN_SERVER_PLANNING_FIELDS_H

#include "server/planning/request.h"

extern const Setting PLAN_FIELDS[];

#endif
