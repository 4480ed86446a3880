plan_sources += files(
  'bands.c',
  'candidates.c',
  'existing.c',
  'journeys.c',
  'places.c',
  'settings.c',
  'siting.c',
  'study.c',
  'tracts.c',
)
