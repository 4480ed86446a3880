formats_sources += files(
  'catalogue.c',
  'lives_counties.c',
  'lives_result.c',
  'own_plan.c',
  'paper_counties.c',
  'paper_result.c',
  'plan_file.c',
  'request.c',
  'result.c',
  'result_parts.c',
)
