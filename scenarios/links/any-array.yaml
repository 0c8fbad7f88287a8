# Eight antennas at the base station, in four arrangements. The channel follows each one's response.
name: Any array
trials: 100
snr_db: 0
bs: {rf_chains: 2}
ue: {antennas: 8, rf_chains: 2}
training: {beams: hopping, snapshots: 20}
estimators: [auto, sweep, nr]
sweep:
  array:
    line: {bs.antennas: 8}
    line with a field: {bs.antennas: 8, bs.field_deg: [-20, 20]}
    sparse line:
      bs.positions: [[0, 0, 0], [0, 0.5, 0], [0, 2, 0], [0, 5, 0], [0, 8, 0], [0, 9, 0], [0, 10.5, 0], [0, 11.5, 0]]
    circle:
      bs.positions: [[0.6, 0, 0], [0.424, 0.424, 0], [0, 0.6, 0], [-0.424, 0.424, 0],
                     [-0.6, 0, 0], [-0.424, -0.424, 0], [0, -0.6, 0], [0.424, -0.424, 0]]
