# Several users share the base station's RF chains, with regularised zero-forcing at baseband.
name: Several users
trials: 50
bs: {antennas: 32, rf_chains: 8}
ue: {antennas: 8, rf_chains: 2}
training: {snapshots: 20}
link: {streams: 1}
estimators: [ppcomp, auto, sweep, nr]
sweep:
  users: [1, 2, 4, 8]
