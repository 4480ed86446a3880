ingest_sources += files('changes.c', 'deaths.c', 'edits.c', 'merge.c', 'plausible.c', 'sites.c', 'stand_ins.c', 'typed_places.c')
