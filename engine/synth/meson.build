# The synthesizer is compiled for speed, and each set of kernels with its own instructions.
kernel_args = ['-ffp-contract=fast', '-fno-trapping-math']
synth_parts = {
  'synth': [files('fixed-frames.c', 'ifft.c', 'kernels.c', 'lobes.c', 'oscillator.c', 'roster.c',
                  'spectrum.c', 'synth.c', 'tiling.c', 'voice.c'), []],
  'synth-portable': [files('kernels/portable.c'), kernel_args],
}
if host_machine.cpu_family() == 'x86_64'
  synth_parts += {
    'synth-avx2': [files('kernels/avx2.c'), kernel_args + ['-mavx2', '-mfma']],
    'synth-avx512': [files('kernels/avx512.c'),
                     kernel_args + ['-mavx512f', '-mavx512dq', '-mavx512vl', '-mfma']],
  }
endif

foreach name, part : synth_parts
  engine_libraries += static_library(
    name, part[0],
    c_args: strict_args + part[1] + (get_option('optimization') == '2' ? ['-O3'] : []),
    dependencies: engine_deps,
    gnu_symbol_visibility: 'hidden',
    include_directories: engine_include,
    pic: true,
  )
endforeach

subdir('classic')
