server_dep = declare_dependency(dependencies: [solver_dep, ingest_dep, db_dep, web_dep])
