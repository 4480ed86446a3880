server_sources += files(
  'benchmarks.c',
  'cases.c',
  'comparisons.c',
  'frontiers.c',
  'outcomes.c',
  'sensitivities.c',
  'studies.c',
)
