analysis_measures = files('measures.c')
engine_tests += {
  'analysis': [files('test-analysis.c'), analysis_measures],
  'analysis-stages': [files('test-stages.c'), analysis_measures],
}
