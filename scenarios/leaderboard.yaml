# Every estimator on the same trials, in regimes that favour different ones.
name: Leaderboard
seed: 2026
trials: 400
estimators:
  # A control that ignores its data: CDL-C's strongest directions, before the arrays are turned.
  - &blind
    type: blind
    u_bs: [-0.38, 0, 0, -0.72, 0.02, -0.64, -0.38, -0.8]
    u_ue: [0.86, 0.16, 0.36, -0.96, -0.04, -0.76, 0.68, 0.92]
    power: [16.4, 13.9, 7.7, 7.2, 7.4, 6.5, 7.9, 5.2]
  - sample
  - &comp {type: dcomp, label: comp, grid: 32, paths: 4} # DCOMP is COMP where the beams are fixed
  - &ppcomp {type: ppcomp, grid: 32, paths: 4}
  - &indirect {type: indirect, grid: 32, paths: 4}
  - music
  - nomp
  - &cl-omp {type: cl-omp, grid: 64, paths: 6}
  - &sbl {type: sbl, grid: 48}
  - spa
  - &ml {type: ml, grid: 64}
  - auto
sweep:
  case:
    large:
      trials: 60
      bs: {antennas: 64, rf_chains: 8}
      ue: {antennas: 16, rf_chains: 4}
      estimators.grid: 128
    eight: {ue.rf_chains: 2}
    few: {training.snapshots: 5}
    low: {snr_db: -10}
    room: {trials: 200, eta_rank: 2, channel: {model: qd, file: traces/room.json}}
    cdl: {trials: 200, channel: &cdl {model: cdl, profile: C, random_turn: true, random_bs_turn: true}}
    hop:
      trials: 100
      bs.rf_chains: 2
      ue.rf_chains: 2
      training.beams: hopping
      # music needs fixed beams.
      estimators: &hopping [*blind, sample, *comp, *ppcomp, *indirect, nomp, *cl-omp, *sbl, spa, *ml, auto]
    cdl-hop: {trials: 30, channel: *cdl, training.beams: hopping, estimators: *hopping}
    coherent: {trials: 200, channel.fading: steady}
    coherent-hop:
      trials: 40
      channel.fading: steady
      bs.rf_chains: 2
      ue.rf_chains: 2
      training.beams: hopping
      estimators: *hopping
    errors: {trials: 200, bs: &rough {gain_error_db: 1, phase_error_deg: 15}, ue: *rough}
    errors-hop: {trials: 30, bs: *rough, ue: *rough, training.beams: hopping, estimators: *hopping}
    raw-hop:
      trials: 30
      bs: &raw {gain_error_db: 1, phase_error_deg: 40}
      ue: *raw
      training.beams: hopping
      estimators: *hopping
    paper-unknown-noise: {training.noise_known: false}
    few-unknown-noise: {training.snapshots: 5, training.noise_known: false}
    paper: {}
