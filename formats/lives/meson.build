formats_sources += files(
  'amendment.c',
  'analyses.c',
  'counties.c',
  'exports.c',
  'model.c',
  'result.c',
)
