package org.example;

import org.covlink.plugin.PluginModule;

/** Tells covlink what this jar holds. The file in META-INF/services names this class. */
public final class BeamScanModule extends PluginModule {
  @Override
  protected void configure() {
    bindEstimator(BeamScan.class);
    bindTrainingStrategy(Bisection.class);
  }
}
