server_sources += files(
  'comparison_csv.c',
  'geojson.c',
  'model_mps.c',
  'routes.c',
  'tables.c',
)
