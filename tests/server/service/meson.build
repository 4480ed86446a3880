foreach name : ['json', 'router']
  test(
    'service_' + name,
    executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [server_dep, cmocka_dep]),
    suite: 'server',
  )
endforeach

# The daemon of the drills: the real one, with a kind of job that misbehaves to order.
executable(
  'havend-rigged',
  files('faults.c', 'rigged.c', 'trial.c'),
  link_args: ['-Wl,--wrap=glp_simplex', '-Wl,--wrap=CVode'],
  dependencies: [server_dep, cmocka_dep],
)

# A sanitizer has an allocator of its own, which this cannot stand in front of.
if cmocka_dep.found() and get_option('b_sanitize') == 'none'
  shared_module('scarcity', 'scarcity.c')
endif
