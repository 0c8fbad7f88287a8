# TR 38.901 §7.8.2, configuration 1: two panels of 4×4 crossed pairs, with a tilted port for each panel and slant.
# Run it with covlink links.
name: Full calibration, configuration 1
trials: 10
channel: {model: tr38901, scenario: umi}
cell: {users_per_sector: 10, port: [4, 4]}
bs: {antennas: [4, 8], polarization: dual, element: tr38901}
ue: {antennas: 1, polarization: dual}
band: {carrier_ghz: 30}
