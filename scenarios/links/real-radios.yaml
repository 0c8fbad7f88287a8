# Uncalibrated arrays, steady rays and cheap receivers, behind hopping beams.
name: Real radios
trials: 30
training: {beams: hopping}
estimators: [sample, ml, auto, nr]
sweep:
  radio:
    uncalibrated: {bs: &rough {gain_error_db: 1, phase_error_deg: 15}, ue: *rough}
    steady rays: {channel.fading: steady}
    both: {bs: *rough, ue: *rough, channel.fading: steady}
    phase lost: {training.phases: per_slot}
    powers alone:
      bs.antennas: 1
      ue: {antennas: 32, rf_chains: 1}
      channel: {clusters: 1, rays: 1, fading: steady}
      training: {beams: hopping, snapshots: 24, phases: none}
      trials: 200
