plan_sources += files(
  'faults.c',
  'imputation.c',
  'need.c',
  'neighbours.c',
  'own_plan.c',
  'problem.c',
  'result.c',
  'rules.c',
  'served.c',
)
