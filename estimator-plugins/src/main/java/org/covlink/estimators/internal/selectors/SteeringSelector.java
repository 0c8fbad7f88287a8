package org.covlink.estimators.internal.selectors;

import org.covlink.array.FrontEnd;
import org.covlink.beams.BeamSelector;
import org.covlink.config.Settings;
import org.covlink.estimators.internal.codebook.Codebook;

/** What the built-in selectors share: they take any array whose codebook fits in memory. */
abstract class SteeringSelector implements BeamSelector {
  @Override
  public boolean takesAnyArray() {
    return true;
  }

  @Override
  public boolean takesTwoPolarizations() {
    return true;
  }

  @Override
  public void check(FrontEnd bs, FrontEnd ue, Settings settings) {
    Codebook.check(bs.array(), Alternation.OVERSAMPLING);
    Codebook.check(ue.array(), Alternation.OVERSAMPLING);
  }
}
