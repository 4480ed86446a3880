/* A kind of job for tests, at POST /v1/trials.
 *
 *     tasks     how many; 1 by default
 *     until     the name of a file; each task runs until it exists
 *     seconds   each task runs at least this long
 *     busy      it keeps its processor busy meanwhile
 *     stubborn  it ignores its monitor
 *     act       what it does at the end: fail, segfault, abort or overflow
 *     region    a region whose budget table it returns
 *     job       another trial, whose result it returns
 *     bytes     how much padding each task returns
 *
 * With `decode_seconds`, its submission makes a file named decoding, and then takes that long.
 *
 * Its bounds are -n and n, where n counts down from 1,000,000 by the millisecond. */
#ifndef HAVEN_TESTS_SERVER_SERVICE_TRIAL_H
#define HAVEN_TESTS_SERVER_SERVICE_TRIAL_H

#include "server/jobs/kind.h"

extern const JobKind TRIAL_KIND;

#endif
