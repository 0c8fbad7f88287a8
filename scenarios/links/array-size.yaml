# At what array size does covariance estimation overtake the beam sweeps? All have 80 slots.
name: Estimation against the beam sweeps
trials: 100
ue: {antennas: 8, rf_chains: 2}
training: {snapshots: 20, beams: hopping}
link: {streams: 2, coherence_slots: 2000}
estimators:
  - auto
  - sweep
  - nr
sweep:
  snr_db: [-10, 0, 10]
  bs.antennas: [4, 8, 16, 32, 64, 128]
