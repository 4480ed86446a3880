fs = import('fs')

# Pairs of a request's path and the file that answers it.
served = ['/', files('pages/missing.html'), '/docs', files('pages/missing.html')]
if fs.exists('../api/openapi.yaml')
  served += ['/v1/openapi.yaml', files('../api/openapi.yaml')]
endif

embed = executable('embed', 'tools/embed.c', c_args: ['-D_GNU_SOURCE', source_warnings], native: true)
asset_table = custom_target(
  'asset_table',
  output: 'asset_table.c',
  command: [embed, '@OUTPUT@', served],
)

web_dep = declare_dependency(
  link_with: static_library(
    'web',
    'assets.c',
    asset_table,
    c_args: source_warnings,
    include_directories: root_include,
  ),
  include_directories: root_include,
)
