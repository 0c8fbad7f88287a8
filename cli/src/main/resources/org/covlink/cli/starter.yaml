# A covlink study. Every key may be left out; 'covlink list' shows the methods and channels.
# To have your editor complete the keys, run 'covlink schema > scenario.schema.json' and start this
# file with the comment:  yaml-language-server: $schema=scenario.schema.json
format: 1
name: My study
seed: 1 # the same seed gives the same numbers
trials: 50 # at each sweep point

bs: {antennas: 16, rf_chains: 4} # a planar array: antennas: [8, 8]
ue: {antennas: 8, rf_chains: 3}

channel: {model: cluster, clusters: 2, rays: 2, spread_deg: 5}
# channel: {model: cdl, profile: C, delay_spread_ns: 30}
# channel: {model: qd, file: qdOutput.json, tx: 0, rx: 1}
# channel: {model: csv, file: rays.csv}

training: {snapshots: 50, beams: random} # hopping draws new beams for each snapshot
link: {streams: 2}
# band: {carrier_ghz: 28, bandwidth_mhz: 400, subcarriers: 64}
# mobility: {speed_mps: 1.5}

estimators:
  - {type: ppcomp, grid: 32, paths: 4}
  - auto # needs no settings
  - nr # a staged beam sweep, after 5G NR
  # - {type: auto, label: hop, training: hopping, selector: phase}
  # - {type: external, label: mine, command: [python3, my_estimator.py]}

# Any dotted key can be swept. Several keys give every combination.
sweep:
  snr_db: [-10, 0, 10, 20] # per antenna, before any array gain
