package org.covlink.contract;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.covlink.channel.Bearing;
import org.covlink.channel.ChannelModel;
import org.covlink.channel.ChannelSource;
import org.covlink.channel.Ray;
import org.covlink.config.Settings;
import org.junit.jupiter.api.Test;

/** Each fault fails the test that is meant for it, which the sound model passes. */
class BrokenChannelModelsTest {
  private static final ChannelSource SOUND = request -> ray(1, request.random().nextDouble());

  private record Model(String name, String description, ChannelSource source)
      implements ChannelModel {
    @Override
    public ChannelSource open(Settings settings) {
      return source;
    }
  }

  private static List<Ray> ray(double power, double azimuthDeg) {
    return List.of(new Ray(power, 0, new Bearing(90, azimuthDeg), new Bearing(90, 0)));
  }

  private static ChannelModelContract suite(String name, ChannelSource source) {
    return new ChannelModelContract() {
      @Override
      protected ChannelModel model() {
        return new Model(name, "a model", source);
      }
    };
  }

  private static void assertCaught(Consumer<ChannelModelContract> test, ChannelSource broken) {
    test.accept(suite("sound", SOUND));
    assertThatThrownBy(() -> test.accept(suite("broken", broken)))
        .isInstanceOf(AssertionError.class);
  }

  @Test
  void aBadName() {
    assertThatThrownBy(suite("My Model", SOUND)::describesItself)
        .isInstanceOf(AssertionError.class);
  }

  @Test
  void wrongOrMissingPower() {
    assertCaught(ChannelModelContract::getsThePowerRight, request -> ray(2, 0));
    assertCaught(ChannelModelContract::getsThePowerRight, request -> List.of());
    assertCaught(ChannelModelContract::takesPlanarArrays, request -> ray(request.bs().rows(), 0));
  }

  @Test
  void oneChannelForAllUsers() {
    assertCaught(
        ChannelModelContract::givesEachUserAChannelOfItsOwn, request -> ray(1, request.trial()));
  }

  @Test
  void randomNumbersOfItsOwn() {
    AtomicInteger calls = new AtomicInteger();
    ChannelSource counting = request -> ray(1, calls.incrementAndGet());
    assertCaught(ChannelModelContract::dependsOnTheRequestAlone, counting);
    assertCaught(ChannelModelContract::answersAlikeOnEveryThread, counting);
  }
}
