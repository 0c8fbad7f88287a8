package org.covlink.estimators.internal.schedulers;

import org.covlink.plugin.PluginModule;

/** Binds the schedulers that ship with covlink. */
public final class BuiltInSchedulers extends PluginModule {
  @Override
  protected void configure() {
    bindScheduler(RoundRobin.class);
    bindScheduler(ProportionalFair.class);
  }
}
