plan_sources += files(
  'benchmarks.c',
  'faults.c',
  'imputation.c',
  'neighbours.c',
  'own_plan.c',
  'result.c',
  'scenario.c',
  'settings.c',
)

subdir('report')
