project(
  'haven',
  'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>=1.0',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=2'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_GNU_SOURCE',
  '-DHAVEN_VERSION="@0@"'.format(meson.project_version()),
  # Fused multiply-adds would make a plan depend on the processor.
  '-ffp-contract=off',
  language: 'c',
)

# Includes are written from the project's root: "base/error.h".
root_include = include_directories('.')
source_warnings = ['-Wconversion', '-Wshadow', '-Wstrict-prototypes']
if get_option('strict')
  source_warnings += '-Werror'
endif

subdir('base')
subdir('model')
subdir('solver')
subdir('region')
subdir('plan')
subdir('ingest')
subdir('formats')
subdir('db')
subdir('web')
subdir('server')

havend = executable(
  'havend',
  'server/main.c',
  c_args: source_warnings,
  dependencies: server_dep,
  install: true,
)

subdir('tests')
subdir('bench')
