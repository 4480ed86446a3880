server_sources += files('analyses.c')
