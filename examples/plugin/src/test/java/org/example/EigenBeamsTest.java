package org.example;

import org.covlink.beams.BeamSelector;
import org.covlink.contract.SelectorContract;

/** Runs the suite that covlink's own selectors pass. */
class EigenBeamsTest extends SelectorContract {
  @Override
  protected BeamSelector selector() {
    return new EigenBeams();
  }
}
