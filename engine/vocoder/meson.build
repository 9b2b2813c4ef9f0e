engine_headers += ['stretch.h']

# The loops over bins are written for the compiler to vectorise, which takes -O3.
engine_libraries += static_library(
  'vocoder',
  files(
    'adaptive/adaptive.c', 'adaptive/bend.c', 'adaptive/clicks.c', 'adaptive/ends.c',
    'adaptive/layers.c', 'adaptive/lens.c', 'adaptive/misfit.c', 'adaptive/onsets.c',
    'adaptive/parts.c', 'adaptive/predict.c', 'adaptive/weave.c',
    'classic.c', 'locking.c', 'rules.c', 'spectra.c', 'stretch.c', 'time-map.c', 'varispeed.c',
  ),
  c_args: strict_args + (get_option('optimization') == '2' ? ['-O3'] : []),
  dependencies: engine_deps,
  gnu_symbol_visibility: 'hidden',
  include_directories: engine_include,
  pic: true,
)
