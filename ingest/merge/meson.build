ingest_sources += files('changes.c', 'deaths.c', 'merge.c', 'plausible.c')
