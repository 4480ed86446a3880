fs = import('fs')

# The tables, which scripts/demo/make.js writes, become string literals.
demo_tables = configuration_data()
foreach table : ['counties', 'series', 'budget', 'adjacency', 'shapes', 'tracts', 'sites']
  text = fs.read('tables' / table + '.json').replace('\n', '')
  demo_tables.set_quoted('DEMO_' + table.to_upper(), text)
endforeach
configure_file(output: 'tables.h', configuration: demo_tables)

server_sources += files('demo.c')
