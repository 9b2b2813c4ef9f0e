# The synthesizer is compiled for speed, and each set of kernels with its own instructions.
synth_parts = {
  'synth': [files('fixed-frames.c', 'ifft.c', 'kernels.c', 'kernels-portable.c', 'lobes.c',
                  'oscillator.c', 'synth.c', 'tiling.c', 'voice.c'), []],
}
if host_machine.cpu_family() == 'x86_64'
  synth_parts += {
    'synth-avx2': [files('kernels-avx2.c'), ['-mavx2', '-mfma']],
    'synth-avx512': [files('kernels-avx512.c'), ['-mavx512f', '-mavx512dq', '-mavx512vl', '-mfma']],
  }
endif

foreach name, part : synth_parts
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
