package org.covlink.estimators.internal.training.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.filter.DefaultMeasurementModel;
import org.apache.commons.math3.filter.DefaultProcessModel;
import org.apache.commons.math3.filter.KalmanFilter;
import org.junit.jupiter.api.Test;

class CourseTest {
  @Test
  void isAKalmanFilter() {
    double drift = 0.05;
    double noise = 0.3;
    KalmanFilter plain =
        new KalmanFilter(
            new DefaultProcessModel(
                new double[][] {{1, 1}, {0, 1}},
                new double[][] {{0}, {0}},
                new double[][] {{drift, 0}, {0, 0.2 * drift}},
                new double[] {2, 0},
                new double[][] {{0.4, 0}, {0, 0.7}}),
            new DefaultMeasurementModel(new double[][] {{1, 0}}, new double[][] {{noise}}));
    Course course = Course.starting(2, 0.4, 0.7);

    for (double measured : new double[] {2.9, 3.4, 4.6, 5.1}) {
      plain.predict();
      plain.correct(new double[] {measured});
      course = course.advanced(drift);
      double gain = course.placeVariance() / (course.placeVariance() + noise);
      course = course.corrected(gain * (measured - course.place()), gain * noise);
    }

    assertThat(new double[] {course.place(), course.speed()})
        .containsExactly(plain.getStateEstimation(), within(1e-12));
    assertThat(new double[] {course.covariance(), course.speedVariance()})
        .containsExactly(plain.getErrorCovariance()[1], within(1e-12));
  }
}
