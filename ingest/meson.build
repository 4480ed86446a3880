ingest_sources = files(
  'columns.c',
  'import.c',
  'reader.c',
  'reading.c',
  'recognise.c',
  'records.c',
  'tally.c',
)
ingest_needs = [region_dep, dependency('jansson')]

subdir('grid')
subdir('locate')
subdir('own')
subdir('agency')
subdir('merge')

ingest_dep = declare_dependency(
  link_with: static_library(
    'ingest',
    ingest_sources,
    c_args: source_warnings,
    dependencies: ingest_needs,
  ),
  dependencies: ingest_needs,
)
