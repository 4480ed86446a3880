server_sources += files(
  'describe.c',
  'imports.c',
  'naming.c',
  'report.c',
  'routes.c',
  'store.c',
  'templates.c',
)
