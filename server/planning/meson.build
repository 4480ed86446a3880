server_sources += files('kinds.c')
