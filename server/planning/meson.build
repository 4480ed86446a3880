server_sources += files(
  'fit_kind.c',
  'kinds.c',
  'planning.c',
  'selection_kind.c',
)
