package org.covlink.runner;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.PathEstimate;

/**
 * What became of one capture.
 *
 * @param result the file of the estimate's arrays, or nothing if the estimator failed
 * @param layout the arrays and the sizes, as they were read
 * @param paths strongest first
 * @param pathVectors the paths' vectors in the result file, by their names there, such as {@code
 *     az_ue_deg}
 * @param error why the estimator failed, or empty
 * @param warnings the ways in which the capture may have been misread, and then the estimator's own
 *     warnings
 */
public record EstimatedFile(
    Path capture,
    Optional<Path> result,
    CaptureLayout layout,
    List<PathEstimate> paths,
    Map<String, List<Double>> pathVectors,
    double seconds,
    String error,
    List<String> warnings) {}
