# One drop of one site of street.yaml.
name: One site of a street cell
trials: 1
channel: {model: tr38901, scenario: umi, fading: steady}
cell: {sites: 1, users_per_sector: 10, indoor_share: 0, scheduler: proportional_fair}
bs: {antennas: [8, 8], rf_chains: 4, polarization: dual, element: tr38901}
ue: {antennas: [2, 2], rf_chains: 2, polarization: dual}
band: {carrier_ghz: 28, bandwidth_mhz: 100}
budget: {tx_power_dbm: 35, noise_figure_db: 9}
nr: {numerology: 3}
mobility: {speed_mps: 0.83, step_ms: 100}
link: {csi_delay_ms: 0.5}
training: {snapshots: 20}
estimators:
  - nr
  - {type: auto, label: hopping, training: hopping}
  - {type: auto, label: adaptive, training: adaptive}
