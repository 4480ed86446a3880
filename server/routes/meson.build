server_sources += files('table.c')
