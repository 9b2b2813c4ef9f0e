engine_sources += files(
  'bank.c', 'feed.c', 'hiss.c', 'mixer.c', 'output.c', 'player.c', 'preparer.c', 'ring.c', 'warp.c',
)
engine_deps += dependency('dl')
