formats_sources += files(
  'model.c',
  'result.c',
)
