package org.covlink.estimators.internal.training;

import org.covlink.estimators.internal.training.adaptive.Adaptive;
import org.covlink.estimators.internal.training.nr.Nr;
import org.covlink.plugin.PluginModule;

/** Binds the training strategies that ship with covlink. */
public final class BuiltInStrategies extends PluginModule {
  @Override
  protected void configure() {
    DrawnBeams.ALL.forEach(this::bindTrainingStrategy);
    bindTrainingStrategy(FileBeams.class);
    bindTrainingStrategy(Adaptive.class);
    bindTrainingStrategy(FlatSweep.class);
    bindTrainingStrategy(Nr.class);
  }
}
