formats_sources += files('provenance.c', 'sources.c', 'tables.c')
