# What choosing beams from a covariance costs, against fitting them to each channel matrix.
name: Beams from the covariance or from the matrix
trials: 40
snr_db: 0
link: {fading_draws: 10}
estimators: [instant]
sweep:
  channel.clusters: [1, 2, 5]
  arrays:
    small: {channel.rays: 2}
    large:   # as in Yu, Shen, Zhang and Letaief
      bs: {antennas: [12, 12], rf_chains: 3}
      ue: {antennas: [6, 6], rf_chains: 3}
      link.streams: 3
      channel.rays: 10
      channel.spread_deg: 10
