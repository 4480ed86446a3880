gazetteer_folder = '/usr/share/weather-util'
if not import('fs').exists(gazetteer_folder / 'zctas.gz')
  error('Install weather-util-data, which has the points of ZIP areas and towns.')
endif
gazetteer_table = custom_target(
  'gazetteer_table',
  input: [gazetteer_folder / 'zctas.gz', gazetteer_folder / 'places.gz'],
  output: 'gazetteer_table.c',
  depend_files: files('gazetteer.awk'),
  command: [find_program('make-gazetteer'), '@INPUT@'],
  capture: true,
)

region_sources += files(
  'counties.c',
  'county_names.c',
  'county_table.c',
  'gazetteer.c',
  'name_key.c',
  'outline_table.c',
  'outlines.c',
  'states.c',
)
region_sources += gazetteer_table
region_needs += [dependency('libutf8proc'), dependency('threads')]
