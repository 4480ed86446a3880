ingest_sources += files(
  'adjacency.c',
  'budget.c',
  'counties.c',
  'headings.c',
  'own.c',
  'results.c',
  'series.c',
  'shapes.c',
  'table.c',
)
