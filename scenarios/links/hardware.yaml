# Coarse phase shifters, antenna errors that the estimators do not know, and DFT training beams.
name: Real hardware
trials: 100
estimators: [ppcomp, auto, sweep, nr]
sweep:
  hardware:
    ideal: {}
    3 bits: {bs.phase_bits: 3, ue.phase_bits: 3}
    1 bit: {bs.phase_bits: 1, ue.phase_bits: 1}
    errors: {bs: &rough {gain_error_db: 1, phase_error_deg: 15}, ue: *rough}
    DFT: {training.beams: dft}
    DFT hop: {training.beams: dft_hopping}
