# The example is built here so that the compiler and the linter see it with all else.
example = executable(
  'example', meson.project_source_root() / 'docs' / 'example.c',
  c_args: strict_args, dependencies: gio_dep, include_directories: engine_include,
  link_with: libsinew,
)

# Libraries built with a sanitizer cannot be linked into a plain program.
if get_option('b_sanitize') == 'none'
  test(
    'install', on_desktop,
    args: [files('test-install'), meson.project_build_root(), get_option('prefix')],
    depends: [sinew, sinew_cli, libsinew, metadata, examples, catalogues],
    env: test_env, protocol: 'tap', suite: 'install', timeout: 300,
  )
endif
