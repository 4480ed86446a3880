fs = import('fs')

wanted = get_option('web')
# A release tarball carries the bundle, and so needs no npm.
is_prebuilt = fs.is_dir('bundle')
node = find_program('node', required: wanted.enabled() and not is_prebuilt)
npm = find_program('npm', required: wanted.enabled() and not is_prebuilt)
can_bundle = node.found() and npm.found() and not is_prebuilt
packages = meson.current_build_dir() / 'packages'

if can_bundle
  meson.add_dist_script(node, files('tools/dist.js'), npm, packages)
endif

bundle = []
bundle_folder = ''
if wanted.allowed() and is_prebuilt
  bundle_folder = meson.current_source_dir() / 'bundle'
elif wanted.allowed() and can_bundle
  bundle = custom_target(
    'bundle',
    output: 'bundle',
    depfile: 'bundle.d',
    depend_files: files('package.json', 'package-lock.json', 'tools/notices.js', 'tsconfig.json'),
    command: [node, files('tools/bundle.js'), npm, packages, '@OUTPUT@', '@DEPFILE@'],
  )
  bundle_folder = bundle.full_path()
endif
summary('Browser workbench', bundle_folder != '', bool_yn: true)

# Pairs of a request's path and the file that answers it.
served = []
if fs.exists('../api/openapi.yaml')
  served += ['/v1/openapi.yaml', files('../api/openapi.yaml')]
endif
if bundle_folder == ''
  served += ['/', files('pages/missing.html')]
  served += ['/docs', files('pages/missing.html')]
else
  served += ['/', bundle_folder / 'workbench.html']
  served += ['/docs', bundle_folder / 'reference.html']
  served += ['/assets/', bundle_folder]
endif

asset_table = custom_target(
  'asset_table',
  output: 'asset_table.c',
  depends: bundle,
  capture: true,
  command: [find_program('tools/embed'), served],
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
