base_needs = [cc.find_library('m'), dependency('threads'), dependency('yajl')]

base_dep = declare_dependency(
  link_with: static_library(
    'base',
    files(
      'arena.c',
      'clock.c',
      'error.c',
      'json_tokens.c',
      'memory.c',
      'notes.c',
      'random.c',
      'shared_text.c',
      'text.c',
      'threads.c',
    ),
    c_args: source_warnings,
    include_directories: root_include,
    dependencies: base_needs,
  ),
  include_directories: root_include,
  dependencies: base_needs,
)
