plan_sources += files(
  'comparison.c',
  'frontier.c',
  'study.c',
)
