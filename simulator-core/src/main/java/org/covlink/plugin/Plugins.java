package org.covlink.plugin;

import static java.util.Objects.requireNonNull;

import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.ProvisionException;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.spi.Message;
import com.google.inject.util.Types;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.covlink.beams.BeamSelector;
import org.covlink.channel.ChannelModel;
import org.covlink.config.BadInputException;
import org.covlink.config.Configurable;
import org.covlink.estimate.SpatialCovarianceEstimator;
import org.covlink.internal.arrays.NamedArrays;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.internal.text.Spelling;
import org.covlink.schedule.Scheduler;
import org.covlink.training.TrainingStrategy;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The available plugins of every kind, by name. */
public final class Plugins implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Plugins.class);
  private final Map<Kind<?>, Map<String, Configurable>> byKind = new LinkedHashMap<>();

  private Plugins(Function<Kind<?>, Collection<? extends Configurable>> plugins) {
    Kind.ALL.forEach(kind -> byKind.put(kind, kind.byName(plugins.apply(kind))));
  }

  /** Loads the plugins on the class path. */
  public static Plugins load() {
    return load(Plugins.class.getClassLoader());
  }

  /**
   * Loads the plugins that a class loader sees.
   *
   * @throws BadInputException if a plugin cannot be loaded, or two have one name
   */
  public static Plugins load(ClassLoader loader) {
    try {
      List<PluginModule> modules = new ArrayList<>(List.of(new Registry()));
      ServiceLoader.load(PluginModule.class, loader).forEach(modules::add);
      Injector injector = Guice.createInjector(modules);
      return new Plugins(kind -> bound(injector, kind));
    } catch (CreationException e) {
      throw broken(describe(e.getErrorMessages()), e);
    } catch (ProvisionException e) {
      throw broken(describe(e.getErrorMessages()), e);
    } catch (BadInputException e) {
      throw e;
    } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
      throw broken(describe(e), e);
    }
  }

  /**
   * Returns these plugins and one more estimator, which needs no module or jar.
   *
   * @throws BadInputException if its name is taken
   */
  public Plugins with(SpatialCovarianceEstimator estimator) {
    return with(Kind.ESTIMATOR, estimator);
  }

  /**
   * Returns these plugins and one more channel model, which needs no module or jar.
   *
   * @throws BadInputException if its name is taken
   */
  public Plugins with(ChannelModel model) {
    return with(Kind.CHANNEL_MODEL, model);
  }

  /**
   * Returns these plugins and one more beam selector, which needs no module or jar.
   *
   * @throws BadInputException if its name is taken
   */
  public Plugins withSelector(BeamSelector selector) {
    return with(Kind.SELECTOR, selector);
  }

  /**
   * Returns these plugins and one more training strategy, which needs no module or jar.
   *
   * @throws BadInputException if its name is taken
   */
  public Plugins withTraining(TrainingStrategy strategy) {
    return with(Kind.TRAINING, strategy);
  }

  /**
   * Returns these plugins and one more scheduler, which needs no module or jar.
   *
   * @throws BadInputException if its name is taken
   */
  public Plugins withScheduler(Scheduler scheduler) {
    return with(Kind.SCHEDULER, scheduler);
  }

  private <T extends Configurable> Plugins with(Kind<T> own, T plugin) {
    return new Plugins(
        kind ->
            Stream.<Configurable>concat(
                    all(kind).stream(), kind.equals(own) ? Stream.of(plugin) : Stream.empty())
                .toList());
  }

  /** Returns the estimators, sorted by name. */
  public List<SpatialCovarianceEstimator> estimators() {
    return all(Kind.ESTIMATOR);
  }

  /** Returns the channel models, sorted by name. */
  public List<ChannelModel> channelModels() {
    return all(Kind.CHANNEL_MODEL);
  }

  /** Returns the training strategies, sorted by name. */
  public List<TrainingStrategy> trainingStrategies() {
    return all(Kind.TRAINING);
  }

  /** Returns the beam selectors, sorted by name. */
  public List<BeamSelector> selectors() {
    return all(Kind.SELECTOR);
  }

  /** Returns the schedulers, sorted by name. */
  public List<Scheduler> schedulers() {
    return all(Kind.SCHEDULER);
  }

  /**
   * Returns the estimator of this name.
   *
   * @throws BadInputException if there is none
   */
  public SpatialCovarianceEstimator estimator(String name) {
    return find(Kind.ESTIMATOR, name);
  }

  /**
   * Returns the channel model of this name.
   *
   * @throws BadInputException if there is none
   */
  public ChannelModel channelModel(String name) {
    return find(Kind.CHANNEL_MODEL, name);
  }

  /**
   * Returns the beam selector of this name.
   *
   * @throws BadInputException if there is none
   */
  public BeamSelector selector(String name) {
    return find(Kind.SELECTOR, name);
  }

  /**
   * Returns the training strategy of this name.
   *
   * @throws BadInputException if there is none
   */
  public TrainingStrategy trainingStrategy(String name) {
    return find(Kind.TRAINING, name);
  }

  /**
   * Returns the scheduler of this name.
   *
   * @throws BadInputException if there is none
   */
  public Scheduler scheduler(String name) {
    return find(Kind.SCHEDULER, name);
  }

  /**
   * Closes the plugins that are {@link AutoCloseable}, such as those that keep processes running.
   */
  @Override
  public void close() {
    for (Object plugin :
        Kind.ALL.stream().flatMap(kind -> all(kind).stream()).distinct().toList()) {
      if (plugin instanceof AutoCloseable resource) {
        try {
          resource.close();
        } catch (Exception e) {
          LOG.warn("{} failed to close: {}", plugin.getClass().getName(), e.toString());
        }
      }
    }
  }

  private <T extends Configurable> List<T> all(Kind<T> kind) {
    return requireNonNull(byKind.get(kind)).values().stream().map(kind.type()::cast).toList();
  }

  private <T extends Configurable> T find(Kind<T> kind, String name) {
    Map<String, Configurable> named = requireNonNull(byKind.get(kind));
    if (named.isEmpty()) {
      throw new BadInputException(
          "there is no "
              + kind.noun()
              + " "
              + Spelling.quote(name)
              + ", nor any other. Put org.covlink:estimator-plugins on the class path.");
    }
    return Spelling.match(name, named.keySet())
        .map(named::get)
        .map(kind.type()::cast)
        .orElseThrow(
            () -> new BadInputException(Spelling.unknown(kind.noun(), name, named.keySet())));
  }

  private static List<Configurable> bound(Injector injector, Kind<?> kind) {
    return ((Set<?>) injector.getInstance(Key.get(Types.setOf(kind.type()))))
        .stream().map(Configurable.class::cast).toList();
  }

  private static String describe(Collection<Message> messages) {
    Message first = messages.iterator().next();
    return first.getCause() == null
        ? first.getMessage().lines().findFirst().orElse("")
        : describe(first.getCause());
  }

  /** The innermost cause is the one that a plugin's author can act on. */
  private static String describe(Throwable error) {
    return error.getCause() == null
        ? error.getClass().getSimpleName().replace("Exception", "")
            + ": "
            + String.valueOf(error.getMessage()).lines().findFirst().orElse("")
        : describe(error.getCause());
  }

  private static BadInputException broken(String reason, Throwable cause) {
    return new BadInputException(
        "a plugin cannot be loaded (" + reason + "). Rebuild or remove its jar.", cause);
  }

  /** Declares every set, so that any may be empty, and the services. */
  private static final class Registry extends PluginModule {
    @Override
    protected void configure() {
      binder().requireExplicitBindings();
      Kind.ALL.forEach(kind -> Multibinder.newSetBinder(binder(), kind.type()));
      bind(MatrixFiles.class)
          .toInstance(
              (file, name) ->
                  NamedArrays.read(
                      file,
                      arrays -> arrays.get(name, NumericArray::pages, "Save it under that name.")));
    }
  }
}
