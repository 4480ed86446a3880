server_sources += files('demo.c')
