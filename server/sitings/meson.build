server_sources += files('exports.c', 'kind.c', 'neighbours.c')
