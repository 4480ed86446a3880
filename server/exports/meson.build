server_sources += files(
  'comparison_csv.c',
  'csv.c',
  'geojson.c',
  'model_mps.c',
  'routes.c',
  'tables.c',
  'tabular.c',
  'xlsx.c',
)
server_needs += dependency('xlsxwriter')
