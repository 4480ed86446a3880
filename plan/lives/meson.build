plan_sources += files(
  'amendment.c',
  'counties.c',
  'course.c',
  'fingerprint.c',
  'input_warnings.c',
  'limits.c',
  'own_plan.c',
  'reasons.c',
  'result.c',
  'scenario.c',
  'totals.c',
  'warnings.c',
)
