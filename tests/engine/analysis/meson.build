analysis_measures = files('measures.c')
engine_tests += {
  'analysis': [files('test-analysis.c'), analysis_measures],
  'analysis-stages': [files('test-stages.c'), analysis_measures],
  'analysis-tracks': [files('test-tracks.c'), analysis_measures],
}
