server_sources += files(
  'findings.c',
  'kind.c',
  'request.c',
  'result.c',
  'series_json.c',
  'stored_fit.c',
)
