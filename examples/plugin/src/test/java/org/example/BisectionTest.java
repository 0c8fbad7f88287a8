package org.example;

import org.covlink.contract.TrainingContract;
import org.covlink.training.TrainingStrategy;

/** Runs the suite that covlink's own training strategies pass. */
class BisectionTest extends TrainingContract {
  @Override
  protected TrainingStrategy strategy() {
    return new Bisection();
  }
}
