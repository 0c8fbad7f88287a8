# Settings far from the leaderboard's. Only the last three draw from the cluster model that auto's prior describes.
name: Other regimes
seed: 7
trials: 60
estimators: [sample, ppcomp, music, nomp, cl-omp, sbl, spa, ml, auto]
sweep:
  case:
    CDL-A 30 dB: {channel: {model: cdl, profile: A, random_turn: true, random_bs_turn: true}, snr_db: 30, trials: 30}
    CDL-B steady: {channel: {model: cdl, profile: B, random_turn: true, random_bs_turn: true, fading: steady}}
    CDL-D planar:
      channel: {model: cdl, profile: D, random_turn: true, random_bs_turn: true}
      bs: {antennas: [4, 4], rf_chains: 4}
      eta_rank: 1
    CDL-E one snapshot:
      channel: {model: cdl, profile: E, random_turn: true, random_bs_turn: true}
      training.snapshots: 1
      snr_db: 20
      eta_rank: 1
    room steady: {channel: {model: qd, file: traces/room.json, fading: steady}}
    room uncalibrated:
      channel: &room {model: qd, file: traces/room.json}
      bs: &rough {gain_error_db: 2, phase_error_deg: 10}
      ue: *rough
      eta_rank: 2
    room slow fading: {channel: *room, mobility.speed_mps: 0.1, eta_rank: 2}
    room sparse line:
      channel: *room
      bs.antennas: 1
      ue:
        positions: [[0, 0, 0], [0, 0.5, 0], [0, 2, 0], [0, 5, 0], [0, 8, 0], [0, 9, 0], [0, 10.5, 0], [0, 11.5, 0]]
        rf_chains: 6
      training.noise_known: false
      eta_rank: 2
    six paths: {channel: {clusters: 6, rays: 1}}
    40 dB: {training.snapshots: 1000, snr_db: 40}
    2×2 fixed: {bs.rf_chains: 2, ue.rf_chains: 2}
