formats_sources += files('changes.c', 'provenance.c', 'sources.c', 'tables.c')
