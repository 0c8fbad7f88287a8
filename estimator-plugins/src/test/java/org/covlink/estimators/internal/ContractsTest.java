package org.covlink.estimators.internal;

import java.util.Map;
import org.covlink.contract.EstimatorContract;
import org.covlink.estimate.SpatialCovarianceEstimator;
import org.covlink.plugin.Plugins;
import org.junit.jupiter.api.Nested;

/** Every built-in estimator passes the shared contract. */
class ContractsTest {
  private static final Plugins PLUGINS = Plugins.load();

  /** Runs the contract on the estimator that the class is named after. */
  abstract static class ByName extends EstimatorContract {
    @Override
    protected SpatialCovarianceEstimator estimator() {
      return PLUGINS.estimator(getClass().getSimpleName().replaceAll("(?<=.)(?=[A-Z])", "-"));
    }
  }

  @Nested
  class Comp extends ByName {}

  @Nested
  class Ppcomp extends ByName {}

  @Nested
  class PpcompLessNoise extends EstimatorContract {
    @Override
    protected SpatialCovarianceEstimator estimator() {
      return PLUGINS.estimator("ppcomp");
    }

    @Override
    protected Map<String, ?> settings(int paths) {
      return Map.of("subtract_noise", true);
    }
  }

  @Nested
  class Dcomp extends ByName {}

  @Nested
  class Indirect extends ByName {}

  @Nested
  class Sample extends ByName {
    /**
     * R̂ stays within the beams' span. Repeated beams span 15/128 of a path's power on average, and
     * often half that.
     */
    @Override
    protected double requiredEta() {
      return 0.05;
    }
  }

  @Nested
  class Music extends ByName {}

  @Nested
  class ClOmp extends ByName {}

  @Nested
  class Sbl extends ByName {}

  @Nested
  class Nomp extends ByName {}

  @Nested
  class Spa extends ByName {
    /** The last digits of its duality gap take most of its time, and these links need none. */
    @Override
    protected Map<String, ?> settings(int paths) {
      return Map.of("tolerance", 1e-2, "iterations", 10);
    }
  }

  @Nested
  class Ml extends ByName {}

  @Nested
  class Auto extends ByName {}
}
