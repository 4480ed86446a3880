plan_sources += files(
  'bands.c',
  'candidates.c',
  'existing.c',
  'journeys.c',
  'places.c',
  'plan_access.c',
  'settings.c',
  'siting.c',
  'study.c',
  'tracts.c',
  'vicinity.c',
)
