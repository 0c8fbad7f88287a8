/**
 * The interface that beam selectors implement, with its input and its output.
 *
 * <p>Analog beams change slowly, so they are chosen from each user's covariance and not from one
 * channel matrix. A {@link org.covlink.beams.BeamSelector} sees that covariance from either end, as
 * a {@link org.covlink.beams.LinkCovariance}, and returns {@link org.covlink.beams.AnalogBeams}.
 * The same selector serves an estimate and, for the oracle, the truth.
 *
 * <p>To add a selector, implement the interface and bind it in a {@link
 * org.covlink.plugin.PluginModule}.
 */
package org.covlink.beams;
