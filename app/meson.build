app_sources = files('application.c', 'clipboard.c', 'window.c')
subdir('actions')
subdir('chrome')
subdir('dialogs')
subdir('files')

# All but main(), which the tests link too. Linking it whole keeps the resources.
app_dep = declare_dependency(
  link_whole: static_library(
    'sinew-app', app_sources, resources, c_args: strict_args, dependencies: ui_dep,
  ),
  dependencies: ui_dep,
)

sinew = executable('sinew', 'main.c', c_args: strict_args, dependencies: app_dep, install: true)

# What build-aux/run builds.
alias_target('programs', sinew, sinew_cli, compiled_schema, catalogues)
