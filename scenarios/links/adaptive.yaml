# Beams aimed by what has been heard, against random beams and the sweeps. All have 80 slots.
name: Closed-loop training
trials: 50
bs: {antennas: 64, rf_chains: 4}
ue: {antennas: 8, rf_chains: 2}
training: {snapshots: 20}
estimators:
  - {type: auto, label: adaptive, training: adaptive}
  - {type: auto, label: hopping, training: hopping}
  - nr
  - sweep
sweep:
  snr_db: [-10, -5, 0, 5, 10]
