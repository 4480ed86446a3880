server_sources += files(
  'model_mps.c',
  'routes.c',
)
