package org.covlink.estimators.internal.selectors;

import org.covlink.array.FrontEnd;
import org.covlink.beams.AnalogBeams;
import org.covlink.beams.BeamRequest;
import org.covlink.config.Settings;

/** The default selector: each end takes the steering vectors whose span holds the most power. */
public final class CodebookSelector extends SteeringSelector {
  @Override
  public String name() {
    return "codebook";
  }

  @Override
  public String description() {
    return "takes the steering vectors that add the most power, one chain after another";
  }

  @Override
  public AnalogBeams select(BeamRequest request, Settings settings) {
    return Alternation.choose(
        request,
        (end, codebook) ->
            end.architecture() == FrontEnd.Architecture.FULL
                ? new BeamPicker(end, codebook)
                : new SubarrayPicker(end, codebook, request.streams()));
  }
}
