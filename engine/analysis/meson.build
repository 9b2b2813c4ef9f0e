engine_sources += files(
  'analysis.c', 'assignment.c', 'bridge.c', 'budget.c', 'fit.c', 'frame.c', 'peaks.c', 'piece.c',
  'price.c', 'prune.c', 'pursuit.c', 'refine.c', 'remainder.c', 'resolution.c', 'seed.c', 'shape.c',
  'track.c', 'tracker.c',
)
engine_headers += ['analysis.h']

track_kernel_flags = {'portable': []}
if host_machine.cpu_family() == 'x86_64'
  track_kernel_flags += {'avx2': ['-mavx2', '-mfma'], 'avx512': ['-mavx512f', '-mfma']}
endif
foreach name, flags : track_kernel_flags
  engine_libraries += static_library(
    'track-kernels-' + name, 'kernels.c',
    c_args: [strict_args, flags, '-ffp-contract=fast', '-DKERNELS=sinew_track_kernels_' + name],
    dependencies: gio_dep,
    gnu_symbol_visibility: 'hidden',
    include_directories: engine_include,
    pic: true,
  )
endforeach
