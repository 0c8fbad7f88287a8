package org.covlink.internal.channel.trace;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.covlink.channel.ChannelModel;
import org.covlink.channel.ChannelSource;
import org.covlink.config.BadInputException;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;
import org.covlink.internal.arrays.NamedArrays;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.internal.arrays.Regrouping;

/** Stored channel matrices, as a channel simulator or a sounder writes them. */
public final class MatrixModel implements ChannelModel {
  /**
   * What an axis of the stored array runs along. All but the last are those of a {@link
   * MatrixTrace}.
   */
  enum Axis {
    UE,
    BS,
    SNAPSHOT,
    SUBCARRIER,
    LINK,
    IQ
  }

  private static final Parameter<Path> FILE =
      Parameter.file("file", "a .npy, .npz or .mat file").required();
  private static final Parameter<String> ARRAY =
      Parameter.text(
          "array",
          "the array's name, or its path in a struct; H, or the file's only array, if left out");
  private static final Parameter<List<Axis>> AXES =
      Parameter.listOf(
          Parameter.choice(
              "axes",
              "the array's axes as stored; [ue, bs, snapshot, subcarrier] if left out",
              Axis.class),
          8);
  static final Parameter<Integer> WINDOW =
      Parameter.integer(
          "window",
          "snapshots in a row that one trial takes; all of a link if left out",
          2,
          20_000_000);
  static final Parameter<Integer> SCORED =
      Parameter.integer(
          "scored",
          "those at a window's end that score, and never train; half if left out",
          1,
          20_000_000);

  @Override
  public String name() {
    return "matrices";
  }

  @Override
  public String description() {
    return "stored channel matrices; training and scoring take different snapshots";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(FILE, ARRAY, AXES, WINDOW, SCORED);
  }

  @Override
  public ChannelSource open(Settings settings) {
    return NamedArrays.read(
        settings.get(FILE),
        "H",
        arrays ->
            arrays.get(
                settings
                    .find(ARRAY)
                    .orElse(arrays.names().size() == 1 ? arrays.names().get(0) : "H"),
                stored -> new MatrixTrace(order(settings, stored).of(stored), settings),
                "Name the channels' array in channel.array."));
  }

  private static Regrouping order(Settings settings, NumericArray stored) {
    Optional<List<Axis>> named = settings.find(AXES);
    if (named.isEmpty() && (stored.shape().size() > 4 || !stored.hasImaginaryPart())) {
      throw new BadInputException(
          "it is %s and %s. Name its axes in channel.axes, from ue, bs, snapshot, subcarrier, link and iq."
              .formatted(
                  stored.hasImaginaryPart() ? "complex" : "real",
                  NumericArray.describe(stored.shape())));
    }
    List<Axis> axes = named.orElse(List.of(Axis.UE, Axis.BS, Axis.SNAPSHOT, Axis.SUBCARRIER));
    List<Axis> targets = List.of(Axis.UE, Axis.BS, Axis.SNAPSHOT, Axis.SUBCARRIER, Axis.LINK);
    return new Regrouping(
        axes.stream().map(axis -> axis == Axis.IQ ? Regrouping.IQ : targets.indexOf(axis)).toList(),
        targets.size(),
        "channel.axes");
  }
}
