solver_sources += files(
  'check.c',
  'limits.c',
  'mps.c',
  'precheck.c',
  'problem.c',
  'rule_of_thumb.c',
  'solver.c',
)

subdir('search')
