ingest_sources += files(
  'building.c',
  'cell.c',
  'delimited.c',
  'delimiter.c',
  'encoding.c',
  'file.c',
  'heading.c',
  'html.c',
  'json_sheets.c',
  'json_walk.c',
  'key.c',
  'sheet.c',
  'xlsx/package.c',
  'xlsx/shared_strings.c',
  'xlsx/styles.c',
  'xlsx/workbook.c',
  'xlsx/worksheet.c',
)
ingest_needs += [cc.find_library('csv'), dependency('expat'), dependency('libzip')]
ingest_needs += dependency('libxml-2.0', include_type: 'system')
