plan_sources += files(
  'paths.c',
  'row.c',
  'settings.c',
)
