plan_sources += files(
  'benchmarks.c',
  'comparison.c',
  'frontier.c',
  'grants.c',
  'sensitivity.c',
  'study.c',
)
