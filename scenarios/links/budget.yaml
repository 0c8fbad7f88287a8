# A link budget in place of an SNR, on the path loss of the 60 GHz room trace.
name: Link budget
trials: 100
channel: {model: qd, file: ../traces/room.json}
band: {carrier_ghz: 60, bandwidth_mhz: 2160}
budget: {noise_figure_db: 10}
eta_rank: 2
estimators: [ppcomp, auto, sweep, nr]
sweep:
  budget.tx_power_dbm: [-10, -5, 0, 5, 10, 20]
