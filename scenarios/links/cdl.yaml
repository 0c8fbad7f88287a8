# The five CDL profiles, with the user turned at random in each trial.
name: CDL profiles
trials: 100
channel: {model: cdl, random_turn: true}
estimators: [ppcomp, sbl, auto, sweep, nr]
sweep:
  channel.profile: [A, B, C, D, E]
