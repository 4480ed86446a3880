solver_sources += files(
  'alternatives.c',
  'input_warnings.c',
  'outcomes.c',
  'plan_warnings.c',
  'projection.c',
  'reasons.c',
  'sentence.c',
)
