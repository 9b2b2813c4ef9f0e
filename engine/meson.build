gio_dep = dependency('gio-2.0', version: '>= 2.74', include_type: 'system')
engine_deps = [
  gio_dep,
  dependency('gio-unix-2.0', include_type: 'system'),
  dependency('fftw3', include_type: 'system'),
  dependency('fftw3f', include_type: 'system'),
  dependency('portaudio-2.0', include_type: 'system'),
  dependency('sndfile', include_type: 'system'),
  dependency('soxr', include_type: 'system'),
  cc.find_library('m', required: false),
]
engine_include = [root_include, include_directories('.', 'include')]

# Each folder adds its sources, the public headers that it implements, and the libraries that it
# compiles with flags of their own.
engine_sources = []
engine_headers = []
engine_libraries = []
foreach folder : ['base', 'dsp', 'model', 'edit', 'synth', 'analysis', 'vocoder', 'render', 'view', 'io',
                  'playback', 'lab']
  subdir(folder)
endforeach

# The programs and the tests link the whole engine. libsinew exports only what is marked SINEW_API.
engine = static_library(
  'sinew-engine', engine_sources,
  c_args: strict_args,
  dependencies: engine_deps,
  gnu_symbol_visibility: 'hidden',
  include_directories: engine_include,
  link_whole: engine_libraries,
  pic: true,
)
engine_dep = declare_dependency(
  dependencies: engine_deps,
  include_directories: engine_include,
  link_with: engine,
)

libsinew = shared_library(
  'sinew',
  dependencies: engine_deps,
  install: true,
  link_whole: engine,
  version: '0.1.0',
)
install_headers('include/sinew.h')
foreach header : engine_headers
  install_headers('include/sinew' / header, subdir: 'sinew')
endforeach
import('pkgconfig').generate(
  name: 'sinew',
  description: 'Analysis and inverse-FFT synthesis of partials',
  libraries: ['-L${libdir}', '-lsinew'],
  requires: 'gio-2.0',
)
