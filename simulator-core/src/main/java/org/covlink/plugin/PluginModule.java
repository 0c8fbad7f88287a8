package org.covlink.plugin;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;
import org.covlink.beams.BeamSelector;
import org.covlink.channel.ChannelModel;
import org.covlink.estimate.SpatialCovarianceEstimator;
import org.covlink.schedule.Scheduler;
import org.covlink.training.TrainingStrategy;

/**
 * The Guice module of a plugin jar. Override {@code configure} and call the helpers. Guice builds
 * each bound class once, through its {@code @Inject} or its no-argument constructor. It can be
 * given {@link MatrixFiles}, the {@code Set} of any kind of plugin, and whatever a module binds.
 */
public abstract class PluginModule extends AbstractModule {
  /** For subclasses, which {@link java.util.ServiceLoader} needs to be public. */
  protected PluginModule() {}

  /** Makes an estimator available under its name. */
  protected final void bindEstimator(Class<? extends SpatialCovarianceEstimator> type) {
    Multibinder.newSetBinder(binder(), SpatialCovarianceEstimator.class).addBinding().to(type);
  }

  /** Makes a channel model available under its name. */
  protected final void bindChannelModel(Class<? extends ChannelModel> type) {
    Multibinder.newSetBinder(binder(), ChannelModel.class).addBinding().to(type);
  }

  /** Makes a beam selector available under its name. */
  protected final void bindSelector(Class<? extends BeamSelector> type) {
    Multibinder.newSetBinder(binder(), BeamSelector.class).addBinding().to(type);
  }

  /** Makes a training strategy that is built already available under its name. */
  protected final void bindTrainingStrategy(TrainingStrategy strategy) {
    Multibinder.newSetBinder(binder(), TrainingStrategy.class).addBinding().toInstance(strategy);
  }

  /** Makes a training strategy available under its name. */
  protected final void bindTrainingStrategy(Class<? extends TrainingStrategy> type) {
    Multibinder.newSetBinder(binder(), TrainingStrategy.class).addBinding().to(type);
  }

  /** Makes a scheduler available under its name. */
  protected final void bindScheduler(Class<? extends Scheduler> type) {
    Multibinder.newSetBinder(binder(), Scheduler.class).addBinding().to(type);
  }
}
