plan_sources += files(
  'alternatives.c',
  'input_warnings.c',
  'outcomes.c',
  'plan_warnings.c',
  'reasons.c',
  'sentence.c',
)
