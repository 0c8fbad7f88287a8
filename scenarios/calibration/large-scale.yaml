# TR 38.901 §7.8.1: one tilted column of ten elements, and no fast fading. Run it with covlink links.
name: Large-scale calibration
trials: 10
channel: {model: tr38901, scenario: umi, fast_fading: false}
cell: {users_per_sector: 10, port: [10, 1]}
bs: {antennas: [10, 1], element: tr38901}
ue: {antennas: 1}
band: {carrier_ghz: 30}
