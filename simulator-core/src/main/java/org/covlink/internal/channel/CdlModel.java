package org.covlink.internal.channel;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.channel.ChannelModel;
import org.covlink.channel.ChannelSource;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;

/**
 * The profiles CDL-A to CDL-E of 3GPP TR 38.901 §7.7.1, with the scalings of §7.7.3 and §7.7.5.1.
 */
public final class CdlModel implements ChannelModel {
  /** The profiles. D and E have a line of sight. */
  enum Profile {
    A,
    B,
    C,
    D,
    E
  }

  private static final Parameter<Profile> PROFILE =
      Parameter.choice("profile", "the CDL profile", Profile.class).withDefault(Profile.C);
  private static final Parameter<Double> DELAY_SPREAD =
      Parameter.real("delay_spread_ns", "RMS delay spread, in ns", 0, 100_000).withDefault(30.0);
  private static final Parameter<Boolean> RANDOM_TURN =
      Parameter.flag("random_turn", "turn the user to a random azimuth in each trial")
          .withDefault(false);
  private static final Parameter<Boolean> RANDOM_BS_TURN =
      Parameter.flag(
              "random_bs_turn",
              "turn the base station to a random azimuth in each trial, for each user anew")
          .withDefault(false);
  private static final List<Parameter<Double>> SPREADS =
      angleParameters("%s_spread_deg", "spread to scale the %s to", 0, 180);
  private static final List<Parameter<Double>> MEANS =
      angleParameters("%s_mean_deg", "mean to move the %s to", -360, 360);

  private static List<Parameter<Double>> angleParameters(
      String name, String description, double min, double max) {

    List<String> words =
        List.of("departure azimuths", "arrival azimuths", "departure zeniths", "arrival zeniths");
    return IntStream.range(0, CdlProfile.ANGLES)
        .mapToObj(
            i ->
                Parameter.real(
                    name.formatted(CdlProfile.ANGLE_NAMES.get(i)),
                    description.formatted(words.get(i))
                        + ", in degrees; the profile's own if left out",
                    min,
                    max))
        .toList();
  }

  @Override
  public String name() {
    return "cdl";
  }

  @Override
  public String description() {
    return "the clustered delay lines of 3GPP TR 38.901";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Stream.<List<? extends Parameter<?>>>of(
            List.of(PROFILE, DELAY_SPREAD, RANDOM_TURN, RANDOM_BS_TURN), SPREADS, MEANS)
        .<Parameter<?>>flatMap(List::stream)
        .toList();
  }

  @Override
  public ChannelSource open(Settings settings) {
    CdlProfile profile = CdlProfile.load(settings.get(PROFILE).name());
    List<AngleScaling> scalings =
        IntStream.range(0, CdlProfile.ANGLES)
            .mapToObj(
                which ->
                    AngleScaling.of(
                        profile,
                        which,
                        settings.find(SPREADS.get(which)),
                        settings.find(MEANS.get(which))))
            .toList();
    return new CdlSource(
        profile,
        scalings,
        settings.get(DELAY_SPREAD) * 1e-9,
        settings.get(RANDOM_TURN),
        settings.get(RANDOM_BS_TURN));
  }
}
