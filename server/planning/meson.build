server_sources += files(
  'kinds.c',
  'planning.c',
)
