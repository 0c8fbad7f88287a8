package org.covlink.estimators.internal.training.adaptive;

/**
 * A Kalman filter on one coordinate of one path, which keeps its speed from training to training.
 *
 * @param speed the step from one training to the next
 * @param placeVariance with {@code covariance} and {@code speedVariance}, those of the two errors
 */
record Course(
    double place, double speed, double placeVariance, double covariance, double speedVariance) {
  /** The variance by which the speed changes in a step, over that of the place. */
  private static final double SWERVE = 0.2;

  /** Starts at a place, at any speed of about this variance. */
  static Course starting(double place, double placeVariance, double speedVariance) {
    return new Course(place, 0, placeVariance, 0, speedVariance);
  }

  /** Returns it one training later. The drift is the variance that the speed does not explain. */
  Course advanced(double drift) {
    return new Course(
        place + speed,
        speed,
        placeVariance + 2 * covariance + speedVariance + drift,
        covariance + speedVariance,
        speedVariance + SWERVE * drift);
  }

  /** Returns it once the place's posterior is known: its mean has moved, and has this variance. */
  Course corrected(double move, double variance) {
    double slope = covariance / placeVariance;
    return new Course(
        place + move,
        speed + slope * move,
        variance,
        slope * variance,
        speedVariance - slope * slope * (placeVariance - variance));
  }

  /** Returns the squared error over what was expected. Its mean is 1 if the drift is right. */
  double surprise(double move, double variance) {
    return (move * move + variance) / placeVariance;
  }
}
