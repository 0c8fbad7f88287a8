package org.covlink.estimators.internal.selectors;

import org.covlink.beams.AnalogBeams;
import org.covlink.beams.BeamRequest;
import org.covlink.config.Settings;

/** Sets every phase shifter freely, for the whole band. {@link PhasePicker} has the method. */
public final class PhaseSelector extends SteeringSelector {
  @Override
  public String name() {
    return "phase";
  }

  @Override
  public String description() {
    return "follows the eigenvectors' phases, and widens the beams where they squint";
  }

  @Override
  public AnalogBeams select(BeamRequest request, Settings settings) {
    return Alternation.choose(
        request,
        (end, codebook) ->
            new PhasePicker(end, codebook, request.streams(), request.frequencyRatios()));
  }
}
