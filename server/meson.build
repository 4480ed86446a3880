server_sources = files('command.c', 'daemon.c', 'options.c')
server_needs = [
  formats_dep,
  ingest_dep,
  db_dep,
  web_dep,
  dependency('jansson'),
  dependency('libmicrohttpd'),
  dependency('libutf8proc'),
  dependency('nettle'),
  dependency('zlib'),
]

subdir('monitoring')
subdir('transport')
subdir('routes')
subdir('jobs')
subdir('regions')
subdir('demo')
subdir('planning')
subdir('analyses')
subdir('sitings')
subdir('exports')

server_dep = declare_dependency(
  link_with: static_library(
    'server',
    server_sources,
    c_args: source_warnings,
    dependencies: server_needs,
  ),
  dependencies: server_needs,
)
