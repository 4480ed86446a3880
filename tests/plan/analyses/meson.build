foreach name : ['summaries']
  test(
    'analyses-' + name,
    executable('test_' + name, 'test_' + name + '.c', dependencies: [plan_dep, cmocka_dep]),
    suite: 'plan',
  )
endforeach
