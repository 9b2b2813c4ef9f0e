benchmark(
  'analysis',
  executable('bench-analysis', 'bench-analysis.c', analysis_measures, dependencies: support_dep),
  env: test_env, timeout: 1800, verbose: true,
)
