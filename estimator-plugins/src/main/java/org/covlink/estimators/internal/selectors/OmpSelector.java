package org.covlink.estimators.internal.selectors;

import org.covlink.beams.AnalogBeams;
import org.covlink.beams.BeamRequest;
import org.covlink.config.Settings;

/** The spatially sparse design of El Ayach et al. (2014). {@link OmpPicker} has the method. */
public final class OmpSelector extends SteeringSelector {
  @Override
  public String name() {
    return "omp";
  }

  @Override
  public String description() {
    return "fits steering vectors to the leading eigenvectors by orthogonal matching pursuit";
  }

  @Override
  public AnalogBeams select(BeamRequest request, Settings settings) {
    return Alternation.choose(
        request, (end, codebook) -> new OmpPicker(end, codebook, request.streams()));
  }
}
