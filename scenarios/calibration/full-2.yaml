# TR 38.901 §7.8.2, configuration 2: 2×2 vertical elements, each a port. Run it with covlink links.
name: Full calibration, configuration 2
trials: 10
channel: {model: tr38901, scenario: umi}
cell: {users_per_sector: 10}
bs: {antennas: [2, 2], element: tr38901}
ue: {antennas: 1, polarization: dual}
band: {carrier_ghz: 30}
