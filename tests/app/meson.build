foreach name : ['commands', 'origin', 'recovery-slot']
  test(
    name, executable('test-' + name, 'test-@0@.c'.format(name), dependencies: [app_dep, support_dep]),
    env: test_env, protocol: 'tap', suite: 'app',
  )
endforeach

test(
  'start-up', find_program('test-start-up'),
  args: [sinew, meson.project_version()], env: test_env, protocol: 'tap', suite: 'app',
)
