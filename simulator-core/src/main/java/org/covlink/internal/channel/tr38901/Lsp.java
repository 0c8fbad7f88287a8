package org.covlink.internal.channel.tr38901;

import java.util.Locale;

/** The large-scale parameters, in the order in which step 4 of §7.5 correlates them. */
enum Lsp {
  /** Shadowing, in dB. A positive one gives more power. */
  SF,
  /** The Ricean factor, in dB. */
  K,
  /** The delay spread, in s. */
  DS,
  /** The azimuth spread of departure, in degrees. */
  ASD,
  /** That of arrival. */
  ASA,
  /** The zenith spread of departure. */
  ZSD,
  /** That of arrival. */
  ZSA;

  /** Returns the parameter, from its normal draw. Step 4 limits the angles' spreads. */
  double of(double normal) {
    return switch (this) {
      case SF, K -> normal;
      case DS -> Math.pow(10, normal);
      case ASD, ASA -> Math.min(104, Math.pow(10, normal));
      case ZSD, ZSA -> Math.min(52, Math.pow(10, normal));
    };
  }

  /** Returns its name in the table. */
  String row() {
    return name().toLowerCase(Locale.ROOT);
  }
}
