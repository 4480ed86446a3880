test('db', executable('test_db', 'test_db.c', dependencies: [db_dep, cmocka_dep]), suite: 'db')
