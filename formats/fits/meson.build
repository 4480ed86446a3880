formats_sources += files(
  'findings.c',
  'request.c',
  'result.c',
  'stored_fit.c',
)
