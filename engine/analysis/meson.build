engine_headers += ['analysis.h']

# The analyser is compiled for speed, and its kernels once for each instruction set.
analysis_parts = {
  'analysis': [
    files('analysis.c', 'assignment.c', 'bridge.c', 'budget.c', 'fit.c', 'frame.c', 'peaks.c',
          'piece.c', 'price.c', 'prune.c', 'pursuit.c', 'refine.c', 'remainder.c', 'resolution.c',
          'seed.c', 'shape.c', 'track.c', 'tracker.c', 'twins.c'),
    [],
  ],
}
track_kernel_args = {'portable': []}
if host_machine.cpu_family() == 'x86_64'
  track_kernel_args += {'avx2': ['-mavx2', '-mfma'], 'avx512': ['-mavx512f', '-mfma']}
endif
foreach name, args : track_kernel_args
  analysis_parts += {
    'analysis-' + name: [files('kernels.c'), args + ['-DKERNELS=sinew_track_kernels_' + name]],
  }
endforeach

foreach name, part : analysis_parts
  engine_libraries += static_library(
    name, part[0],
    c_args: strict_args + part[1] + ['-ffp-contract=fast'] +
            (get_option('optimization') == '2' ? ['-O3'] : []),
    dependencies: engine_deps,
    gnu_symbol_visibility: 'hidden',
    include_directories: engine_include,
    pic: true,
  )
endforeach
