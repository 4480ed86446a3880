#include "solver/paper/rule_of_thumb.h"
#define thumb_plan rule_of_thumb_plan
