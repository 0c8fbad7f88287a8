/**
 * The interface that training strategies implement.
 *
 * <p>Training is the one loop that a radio has: it chooses beams, and hears what the air gives
 * back. A {@link org.covlink.training.TrainingStrategy} makes a {@link
 * org.covlink.training.TrainingPlan} once for each sweep point. The plan starts a {@link
 * org.covlink.training.Training} each time that the link is trained, and the simulator steps it: it
 * asks for {@link org.covlink.training.Probe}s, hears them, and may ask again. It never holds the
 * channel.
 *
 * <p>The simulator forms the beams as the front ends can, counts the slots and the feedback rounds,
 * and keeps the capture. A strategy either leaves that capture to an estimator, or chooses the
 * beams for data itself.
 *
 * <p>To add a strategy, implement the interface and bind it in a {@link
 * org.covlink.plugin.PluginModule}.
 */
package org.covlink.training;
