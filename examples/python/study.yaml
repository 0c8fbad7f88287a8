# This scenario runs a program: the script beside it, with python3 and NumPy.
name: My estimator in Python
trials: 50
estimators:
  - type: external
    label: mine
    command: [python3, my_estimator.py]
    parameters: {paths: 4}
    features: [unknown_noise]   # and general_arrays, hopping_beams or wideband, once it handles them
  - ppcomp
  - auto
sweep:
  snr_db: [-10, 0, 10]
