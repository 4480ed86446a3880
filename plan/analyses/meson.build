plan_sources += files(
  'benchmarks.c',
  'comparison.c',
  'frontier.c',
  'sensitivity.c',
  'study.c',
)
