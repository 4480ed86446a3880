db_needs = [base_dep, dependency('sqlite3', version: '>=3.37'), dependency('nettle')]

db_dep = declare_dependency(
  link_with: static_library(
    'db',
    files(
      'adoptions.c',
      'connection.c',
      'copy.c',
      'db.c',
      'digest.c',
      'documents.c',
      'failure.c',
      'jobs.c',
      'lock.c',
      'query.c',
      'queue.c',
      'regions.c',
      'room.c',
      'schema.c',
    ),
    c_args: source_warnings,
    dependencies: db_needs,
  ),
  dependencies: db_needs,
)
