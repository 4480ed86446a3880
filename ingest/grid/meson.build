ingest_sources += files(
  'building.c',
  'cell.c',
  'delimited.c',
  'file.c',
  'heading.c',
  'html.c',
  'json_items.c',
  'json_sheets.c',
  'sheet.c',
  'xlsx/package.c',
  'xlsx/styles.c',
  'xlsx/workbook.c',
  'xlsx/worksheet.c',
)
ingest_needs += [cc.find_library('csv'), dependency('expat'), dependency('libzip')]
ingest_needs += dependency('gmime-3.0', include_type: 'system')
ingest_needs += dependency('libxml-2.0', include_type: 'system')
