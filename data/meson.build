resources = gnome.compile_resources('sinew-resources', 'sinew.gresource.xml', c_name: 'sinew')

# The compiled copy serves programs that run from the build folder.
compiled_schema = gnome.compile_schemas(
  build_by_default: true,
  depend_files: app_id + '.gschema.xml',
)
install_data(app_id + '.gschema.xml', install_dir: schema_dir)
