# How often must the beams react? Each round after the first costs two slots of feedback.
name: Closed-loop training, by its rounds
trials: 30
snr_db: -5
bs: {antennas: 64, rf_chains: 4}
ue: {antennas: 8, rf_chains: 2}
training: {snapshots: 20, beams: adaptive}
estimators:
  - {type: auto, label: adaptive}
  - nr
sweep:
  training.rounds: [1, 2, 4, 20]
