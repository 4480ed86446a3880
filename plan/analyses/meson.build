plan_sources += files(
  'comparison.c',
  'study.c',
)
