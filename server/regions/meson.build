server_sources += files(
  'describe.c',
  'imports.c',
  'naming.c',
  'needs.c',
  'provenance.c',
  'report.c',
  'routes.c',
  'sources.c',
  'store.c',
  'tables.c',
  'templates.c',
)
