# A walking user whose angles drift. Training often keeps the beams fresh, and costs slots.
name: How often to train
trials: 40
mobility: {speed_mps: 1.5, snapshot_ms: 2, drift_deg_per_s: 10, steps: 32, step_ms: 100}
link: {coherence_slots: 1000, fading_draws: 50}
estimators: [auto, sweep, nr]
sweep:
  mobility.retrain_every: [1, 2, 4, 8, 16, 32]
