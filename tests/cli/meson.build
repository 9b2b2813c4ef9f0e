test(
  'cli', executable('test-cli', 'test-cli.c', '../engine/io/files.c', dependencies: support_dep),
  depends: sinew_cli, env: test_env + {'SINEW_CLI': sinew_cli.full_path()},
  protocol: 'tap', suite: 'cli', timeout: 300,
)
