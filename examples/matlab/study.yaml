# This scenario runs a program: the function beside it, in GNU Octave.
# For MATLAB: command: [matlab, -nodisplay, -nosplash, -r, "my_estimator; exit"]
name: My estimator in MATLAB or Octave
trials: 50
estimators:
  - type: external
    label: mine
    format: mat
    command: [octave-cli, --quiet, --no-history, my_estimator.m]
    parameters: {paths: 4}
    watch: [my_estimator.m]     # and any other function that it calls
    features: [unknown_noise]   # and general_arrays, hopping_beams or wideband, once it handles them
  - ppcomp
  - auto
sweep:
  snr_db: [-10, 0, 10]
