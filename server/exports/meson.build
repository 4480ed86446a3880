server_sources += files('csv.c', 'routes.c', 'tabular.c', 'xlsx.c')
server_needs += dependency('xlsxwriter')
