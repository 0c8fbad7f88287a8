package org.covlink.estimators.internal.selectors;

import org.covlink.beams.BeamSelector;
import org.covlink.contract.SelectorContract;
import org.covlink.plugin.Plugins;
import org.junit.jupiter.api.Nested;

/** Every built-in selector passes the shared contract. */
class SelectorContractsTest {
  private static final Plugins PLUGINS = Plugins.load();

  /** Runs the contract on the selector that the class is named after. */
  abstract static class ByName extends SelectorContract {
    @Override
    protected BeamSelector selector() {
      return PLUGINS.selector(getClass().getSimpleName());
    }
  }

  @Nested
  class Codebook extends ByName {}

  @Nested
  class Phase extends ByName {}

  @Nested
  class Omp extends ByName {}
}
