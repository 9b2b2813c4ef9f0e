engine_deps += dependency('libdeflate', include_type: 'system')
engine_sources += files(
  'atomic-file.c', 'ats.c', 'csv.c', 'detect.c', 'export.c', 'flatten.c', 'flusher.c', 'frames.c',
  'import.c', 'input.c', 'load.c', 'native-partials.c', 'native-read.c', 'native-records.c',
  'native-write.c', 'phases.c', 'save.c', 'scanner.c', 'sdif-container.c', 'sdif-notes.c',
  'sdif-read.c', 'sdif-write.c', 'sink.c', 'sound-header.c', 'sound-read.c', 'sound-write.c',
  'spear-read.c', 'spear-write.c',
)
engine_headers += 'file.h'
