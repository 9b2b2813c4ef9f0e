fuzz_checks = static_library('fuzz-checks', 'fuzz.c', dependencies: engine_dep)

foreach name : ['ats', 'native', 'sdif', 'sound-header', 'spear']
  target = 'fuzz-@0@.c'.format(name)
  test(
    'replay-' + name,
    executable('replay-' + name, target, 'replay.c', dependencies: engine_dep,
               link_with: fuzz_checks),
    args: meson.current_source_dir() / 'corpus' / name,
    env: test_env, protocol: 'tap', suite: 'engine', timeout: 300,
  )
  if cc.get_id() == 'clang'
    executable(
      'fuzz-' + name, target,
      build_by_default: false, dependencies: engine_dep, link_args: '-fsanitize=fuzzer',
      link_with: fuzz_checks,
    )
  endif
endforeach
