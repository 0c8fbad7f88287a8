/**
 * How plugins are found: channel models, training strategies, estimators and beam selectors.
 *
 * <p>A jar names its {@link org.covlink.plugin.PluginModule} in {@code
 * META-INF/services/org.covlink.plugin.PluginModule}. {@link org.covlink.plugin.Plugins} loads
 * every such module into one Guice injector, which gives each plugin the services that its
 * constructor asks for, and looks plugins up by name.
 */
package org.covlink.plugin;
