solver_sources += files(
  'check/constraints.c',
  'check/county.c',
  'check/score.c',
  'conflict.c',
  'limits.c',
  'mccormick.c',
  'mps.c',
  'precheck.c',
  'problem.c',
  'rule_of_thumb.c',
  'solver.c',
  'validate.c',
)

subdir('search')
subdir('report')
