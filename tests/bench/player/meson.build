if is_variable('harness_dep')
  benchmark(
    'player', on_desktop,
    args: executable('bench-player', 'bench-player.c', dependencies: harness_dep),
    timeout: 600, verbose: true,
  )
endif
