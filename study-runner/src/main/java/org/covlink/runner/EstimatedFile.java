package org.covlink.runner;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.covlink.estimate.PathEstimate;

/**
 * What became of one capture.
 *
 * @param result the file of the estimate's arrays, or nothing if the estimator failed
 * @param paths strongest first
 * @param error why the estimator failed, or empty
 * @param warnings the ways in which the capture may have been misread
 */
public record EstimatedFile(
    Path capture,
    Optional<Path> result,
    List<PathEstimate> paths,
    double seconds,
    String error,
    List<String> warnings) {}
