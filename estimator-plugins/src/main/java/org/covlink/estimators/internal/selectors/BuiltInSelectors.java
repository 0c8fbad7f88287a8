package org.covlink.estimators.internal.selectors;

import org.covlink.plugin.PluginModule;

/** Binds the beam selectors that ship with covlink. */
public final class BuiltInSelectors extends PluginModule {
  @Override
  protected void configure() {
    bindSelector(CodebookSelector.class);
    bindSelector(PhaseSelector.class);
    bindSelector(OmpSelector.class);
  }
}
