server_sources += files(
  'adoptions.c',
  'changing.c',
  'describe.c',
  'history.c',
  'imports.c',
  'naming.c',
  'patch.c',
  'routes.c',
  'store.c',
  'tags.c',
  'templates.c',
)
