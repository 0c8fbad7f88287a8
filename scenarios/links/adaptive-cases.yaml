# Where the loop's lead is hardest to tell. Hopping beams are far behind nr in these cases.
name: Closed-loop training, the close cases
trials: 400
bs: {antennas: 64, rf_chains: 4}
ue: {antennas: 8, rf_chains: 2}
training: {snapshots: 20}
estimators:
  - {type: auto, label: adaptive, training: adaptive}
  - nr
  - sweep
sweep:
  case:
    cdl-c: {snr_db: 0, channel: {model: cdl, profile: C, random_turn: true}}
    line-16: {snr_db: -10, bs.antennas: 16}
    line-64: {snr_db: -10}
    line-128: {snr_db: -10, bs.antennas: 128}
