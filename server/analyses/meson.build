server_sources += files(
  'aggregates.c',
  'benchmarks.c',
  'cases.c',
  'comparisons.c',
  'differences.c',
  'frontiers.c',
  'levers.c',
  'rows.c',
  'sensitivities.c',
  'stored_plan.c',
  'studies.c',
)
