package org.covlink.estimators.internal.training.nr;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.covlink.array.FrontEnd;
import org.covlink.beams.AnalogBeams;
import org.covlink.beams.BeamRequest;
import org.covlink.beams.BeamSelector;
import org.covlink.beams.LinkCovariance;
import org.covlink.config.Settings;
import org.covlink.estimate.Feature;
import org.covlink.estimators.internal.selectors.CodebookSelector;
import org.covlink.training.TrainingPlan;
import org.covlink.training.TrainingSetup;
import org.covlink.training.TrainingStrategy;

/**
 * A staged sweep after 5G NR's beam management, which uses received powers alone. P1 sweeps wide
 * beams, P2 the base station's narrow beams in the best sectors, and P3 the users' own.
 *
 * <p>{@link Stages} splits the slots, and {@link NrTraining} aims each stage with a {@link
 * PowerMap} of the reports so far. The beams for data are the codebook's best for the last map.
 */
public final class Nr implements TrainingStrategy {
  private static final BeamSelector SELECTOR = new CodebookSelector();

  private record Request(FrontEnd bs, FrontEnd ue, List<LinkCovariance> users, int streams)
      implements BeamRequest {
    /** A report is a mean over the band, so the map knows no frequency but the carrier. */
    @Override
    public List<Double> frequencyRatios() {
      return List.of(1.0);
    }
  }

  @Override
  public String name() {
    return "nr";
  }

  @Override
  public String description() {
    return "a baseline: sweep wide beams, then narrow ones, then the user's, as 5G NR does";
  }

  @Override
  public boolean choosesBeams() {
    return true;
  }

  @Override
  public Set<Feature> features() {
    return EnumSet.of(
        Feature.IRREGULAR_ARRAYS,
        Feature.FIELD_OF_VIEW,
        Feature.DUAL_POLARIZATION,
        Feature.LOST_PHASES,
        Feature.POWERS_ALONE);
  }

  @Override
  public TrainingPlan plan(TrainingSetup setup, Settings settings) {
    SELECTOR.check(setup.bs(), setup.ue(), Settings.of(SELECTOR.parameters(), Map.of()));
    Stages stages = Stages.of(setup);
    BeamGrid atBs = new BeamGrid(setup.bs());
    BeamGrid atUe = new BeamGrid(setup.ue());
    return random -> new NrTraining(setup, stages, atBs, atUe, maps -> select(setup, maps));
  }

  private static AnalogBeams select(TrainingSetup setup, List<LinkCovariance> maps) {
    return SELECTOR.select(
        new Request(setup.bs(), setup.ue(), maps, setup.streams()),
        Settings.of(SELECTOR.parameters(), Map.of()));
  }
}
