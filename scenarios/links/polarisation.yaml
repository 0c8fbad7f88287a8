# Crossed elements at both ends, against single ones with the same RF chains and slots.
name: Dual polarisation
trials: 30
snr_db: 0
channel: {model: cdl, profile: D}
bs: {antennas: [4, 8], rf_chains: 4}
ue: {antennas: 4, rf_chains: 2}
training: {snapshots: 20}
estimators:
  - {type: auto, label: adaptive, training: adaptive}
  - {type: auto, label: hopping, training: hopping}
  - nr
sweep:
  case:
    single: {}
    dual: {bs.polarization: dual, ue.polarization: dual}
