# How much of estimation's lead needs fading that is independent between snapshots? All have 80 slots.
name: Fading between snapshots
trials: 100
bs: {antennas: 64}
ue: {antennas: 8, rf_chains: 2}
training: {snapshots: 20, beams: hopping}
link: {streams: 2, coherence_slots: 2000}
estimators: [auto, sweep, nr]
sweep:
  snr_db: [0, 10]
  fading:
    independent: {}
    1 ms apart: {mobility: {speed_mps: 3, snapshot_ms: 1}}
    36 µs apart: {mobility: {speed_mps: 3, snapshot_ms: 0.036}}   # four symbols at 120 kHz
    steady: {channel.fading: steady}
