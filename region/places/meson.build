region_sources += files('counties.c', 'county_names.c', 'county_table.c', 'name_key.c', 'states.c')
region_needs += [dependency('libutf8proc'), dependency('threads')]
