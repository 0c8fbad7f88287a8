package org.example;

import org.covlink.plugin.PluginModule;

/** Binds the example selector. The file in META-INF/services names this class. */
public final class EigenBeamsModule extends PluginModule {
  @Override
  protected void configure() {
    bindSelector(EigenBeams.class);
  }
}
