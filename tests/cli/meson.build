cli_tests = {
  'cli': executable('test-cli', 'test-cli.c', '../engine/io/files.c', dependencies: support_dep),
  'cli-frames': find_program('test-frames.sh'),
  'cli-limits': find_program('test-limits.sh'),
  'cli-manual': find_program('test-manual.sh'),
  'cli-stretch': find_program('test-stretch.sh'),
}
foreach name, program : cli_tests
  test(
    name, program,
    depends: sinew_cli, env: test_env + {'SINEW_CLI': sinew_cli.full_path()},
    protocol: 'tap', suite: 'cli', timeout: 300,
  )
endforeach
