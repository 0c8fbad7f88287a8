package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.covlink.channel.ChannelModel;
import org.covlink.config.BadInputException;
import org.covlink.config.Settings;
import org.covlink.internal.scenario.ScenarioLoader;
import org.covlink.plugin.Plugins;
import org.covlink.runner.capture.CaptureReader;
import org.covlink.runner.capture.ReadOptions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Damages good files at random. A reader must take the result, or refuse it as bad input. */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 600);
  private static final List<String> SPLINTERS =
      List.of(
          "[",
          "]",
          "{",
          "}",
          ",",
          ":",
          ": ",
          "\n",
          "\"",
          "-",
          ".",
          "1e999",
          "99999999999",
          "NaN",
          "null",
          "*a",
          "&a ",
          "<<: ",
          "0",
          "-1",
          ";",
          "\0",
          "\t",
          "é",
          "sweep: ",
          "? ");
  private static final Plugins PLUGINS = Plugins.load();

  @TempDir Path folder;

  private static byte[] damaged(byte[] good, Random random) {
    StringBuilder bytes = new StringBuilder(new String(good, StandardCharsets.ISO_8859_1));
    for (int edits = 1 + random.nextInt(3); edits > 0 && bytes.length() > 1; edits--) {
      // Headers are where the lengths and the types are.
      int at =
          random.nextInt(random.nextBoolean() ? bytes.length() : Math.min(bytes.length(), 300));
      int end = Math.min(bytes.length(), at + random.nextInt(12));
      switch (random.nextInt(6)) {
        case 0 -> bytes.delete(at, end);
        case 1 -> bytes.replace(at, end, SPLINTERS.get(random.nextInt(SPLINTERS.size())));
        case 2 -> bytes.insert(random.nextInt(bytes.length()), bytes.substring(at, end));
        case 3 -> bytes.setLength(Math.max(at, random.nextInt(bytes.length())));
        default -> bytes.setCharAt(at, (char) random.nextInt(256));
      }
    }
    return bytes.toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  private void fuzz(byte[] good, Consumer<Path> reader) throws IOException {
    Path file = folder.resolve("input");
    reader.accept(Files.write(file, good));
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Files.write(file, damaged(good, new Random(round)));
      try {
        reader.accept(file);
      } catch (BadInputException e) {
        assertThat(e.getMessage()).as("round %d", round).contains(file.toString()).hasLineCount(1);
        refused++;
      } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
        throw new AssertionError("round " + round, e);
      }
    }
    assertThat(refused).isGreaterThan(ROUNDS / 10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"quickstart.yaml", "links/hardware.yaml", "paper/grid-type.yaml"})
  void scenarios(String name) throws IOException {
    fuzz(
        Files.readString(Covlink.SCENARIOS.resolve(name))
            .replaceAll("#.*", "")
            .getBytes(StandardCharsets.UTF_8),
        file -> ScenarioLoader.load(file, Map.of(), PLUGINS));
  }

  @ParameterizedTest
  @ValueSource(strings = {"numpy/capture.npz", "mat/v5.mat", "mat/v7-single.mat", "mat/v73.mat"})
  void captures(String name) throws IOException {
    fuzz(
        Files.readAllBytes(Covlink.SCENARIOS.resolve("src/test/resources").resolve(name)),
        file -> CaptureReader.read(file, ReadOptions.DEFAULT));
  }

  @ParameterizedTest
  @ValueSource(strings = {"nested-v6.mat", "nested-v7.mat", "nested-v73.mat"})
  void nestedCaptures(String name) throws IOException {
    fuzz(
        Files.readAllBytes(CaptureFiles.sample(name)),
        file -> CaptureReader.read(file, new ReadOptions(Map.of("H", "packets(:).csi"), Map.of())));
  }

  static List<Arguments> goodTraces() throws IOException {
    return List.of(
        Arguments.of("qd", Files.readString(Covlink.SCENARIOS.resolve("traces/room.json"))),
        Arguments.of(
            "qd", "2\n1e-8,2e-8\n-70,-80\n0,3\n90,80\n10,20\n91,100\n190,200\n0\n".repeat(3)),
        Arguments.of("csv", Files.readString(Covlink.SCENARIOS.resolve("traces/street.csv"))));
  }

  @ParameterizedTest
  @MethodSource("goodTraces")
  void traces(String name, String good) throws IOException {
    ChannelModel model = PLUGINS.channelModel(name);
    fuzz(
        good.getBytes(StandardCharsets.UTF_8),
        file -> model.open(Settings.of(model.parameters(), Map.of("file", file))));
  }
}
