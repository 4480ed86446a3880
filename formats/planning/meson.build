formats_sources += files(
  'catalogue.c',
  'own_plan.c',
  'plan_file.c',
  'request.c',
  'result.c',
)
