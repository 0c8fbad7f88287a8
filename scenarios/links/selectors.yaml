# The three beam selectors on the true covariance: read the oracle's rate. sweep uses no selector.
name: Beam selectors
trials: 200
bs: {antennas: 64, rf_chains: 4}
link: {fading_draws: 32}
estimators: [sweep]
sweep:
  case:
    narrowband: {}
    2 chains: {bs.rf_chains: 2}
    CDL: {channel: {model: cdl, random_turn: true}}
    antenna errors: {bs.gain_error_db: 1, bs.phase_error_deg: 15}
    squint: {bs.rf_chains: 8, band: &wide {carrier_ghz: 28, bandwidth_mhz: 4000, subcarriers: 32, pilots: 1}}
    squint 2 chains: {bs.rf_chains: 2, band: *wide}
    squint 1 chain: {bs.rf_chains: 1, band: *wide}
    subarrays: {bs.architecture: subarray}
    subarrays CDL: {bs.architecture: subarray, channel: {model: cdl, random_turn: true}}
    4 users: {users: 4, bs.rf_chains: 8, link.streams: 1}
  link.selector: [codebook, phase, omp]
