package org.covlink.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.covlink.runner.Runner;
import org.covlink.runner.capture.ReadOptions;
import picocli.CommandLine.Option;

/** The options that say how to read and estimate captures. */
final class CaptureOptions {
  @Option(
      names = "--estimator",
      paramLabel = "NAME",
      description = "The estimator for captures; " + Runner.DEFAULT_ESTIMATOR + " if left out.")
  private String name = Runner.DEFAULT_ESTIMATOR;

  @Option(
      names = "--array",
      paramLabel = "ARRAY=NAME",
      description =
          "The captures' own name for an array, such as Y=snapshots, or its path, as Y=rx{2}.csi;"
              + " F=none says that there is no F.")
  private Map<String, String> arrayNames = new LinkedHashMap<>();

  @Option(
      names = "--axes",
      paramLabel = "ARRAY=AXIS,...",
      description =
          "An array's axes as stored, such as Y=snapshot,measurement,iq. Y, P and P_db have"
              + " measurement, snapshot, subcarrier and iq; H has ue and bs in place of"
              + " measurement; F and W have antenna, chain, snapshot and iq.")
  private Map<String, String> axisNames = new LinkedHashMap<>();

  String estimator() {
    return name;
  }

  ReadOptions reading() {
    return new ReadOptions(arrayNames, axisNames);
  }
}
