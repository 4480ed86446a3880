foreach name : ['geography', 'plan']
  test(
    name,
    executable('test_' + name, 'test_' + name + '.c', dependencies: [plan_dep, cmocka_dep]),
    suite: 'plan',
  )
endforeach

# The manual's program is built and run as it stands there.
example = custom_target(
  input: '../../docs/architecture.md',
  output: 'example.c',
  command: ['sed', '-n', '/^```c$/,/^```$/{/^```/!p}', '@INPUT@'],
  capture: true,
)
test('example', executable('example', example, dependencies: [plan_dep, cmocka_dep]), suite: 'plan')

subdir('analyses')
subdir('paper')
subdir('siting')
