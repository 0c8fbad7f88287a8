package org.covlink.runner.internal.external;

import org.covlink.plugin.PluginModule;

/** Binds the estimator that runs the user's own program. */
public final class ExternalModule extends PluginModule {
  @Override
  protected void configure() {
    bindEstimator(ExternalEstimator.class);
  }
}
