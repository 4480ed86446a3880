formats_sources += files(
  'comparison_table.c',
  'csv.c',
  'dotted.c',
  'geojson.c',
  'rings.c',
  'tables.c',
  'tabular.c',
  'workbook.c',
  'xlsx.c',
)
formats_needs += dependency('xlsxwriter')
