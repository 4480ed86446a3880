formats_sources += files(
  'case.c',
  'comparison.c',
  'differing_settings.c',
  'levers.c',
  'results.c',
)
