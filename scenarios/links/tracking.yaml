# The angles drift by 0.3° a step. A loop that tracks spends 2 snapshots on a retraining, and the others 20.
name: Tracking
trials: 30
snr_db: 0
bs: {antennas: 64, rf_chains: 4}
ue: {antennas: 8, rf_chains: 2}
training: {snapshots: 20}
mobility: {drift_deg_per_s: 3, steps: 24, step_ms: 100, retrain_every: 2}
link: {coherence_slots: 400}
estimators:
  - {type: auto, label: tracking, training: {beams: adaptive, tracking_snapshots: 2}}
  - nr
