formats_sources += files('csv.c', 'dotted.c', 'tabular.c', 'xlsx.c')
formats_needs += dependency('xlsxwriter')
