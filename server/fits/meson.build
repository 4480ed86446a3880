server_sources += files(
  'kind.c',
)
