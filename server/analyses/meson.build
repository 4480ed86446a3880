server_sources += files(
  'benchmarks.c',
  'cases.c',
  'comparisons.c',
  'frontiers.c',
  'sensitivities.c',
  'studies.c',
)
