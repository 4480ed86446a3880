formats_sources += files(
  'counties.c',
  'model.c',
  'result.c',
)
