formats_sources += files(
  'analyses.c',
  'counties.c',
  'decided.c',
  'exports.c',
  'ledger.c',
  'model.c',
  'prepare.c',
  'result.c',
  'sheets.c',
)
