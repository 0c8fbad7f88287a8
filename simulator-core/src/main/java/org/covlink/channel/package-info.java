/**
 * The interface that channel models implement.
 *
 * <p>A model gives the geometry of a trial: a list of {@link org.covlink.channel.Ray}s. The
 * simulator does the rest. It applies the arrays, scales the powers to Σp = M·N, and gives each ray
 * a gain in each snapshot: complex Gaussian, or steady.
 *
 * <p>To add a model, implement {@link org.covlink.channel.ChannelModel} and bind it in a {@link
 * org.covlink.plugin.PluginModule}.
 */
package org.covlink.channel;
