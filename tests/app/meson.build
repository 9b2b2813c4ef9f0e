foreach name : ['commands', 'origin']
  test(
    name, executable('test-' + name, 'test-@0@.c'.format(name), dependencies: app_dep),
    env: test_env, protocol: 'tap', suite: 'app',
  )
endforeach

test(
  'start-up', find_program('test-start-up'),
  args: [sinew, meson.project_version()], env: test_env, protocol: 'tap', suite: 'app',
)
