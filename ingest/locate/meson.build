ingest_sources += files(
  'county.c',
  'names.c',
  'position.c',
  'retired.c',
  'rows.c',
)
