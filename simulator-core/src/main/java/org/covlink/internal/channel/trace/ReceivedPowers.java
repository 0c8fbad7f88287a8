package org.covlink.internal.channel.trace;

import java.util.List;
import java.util.Optional;
import org.covlink.channel.Ray;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;

/**
 * Rays whose powers are in mW at the receiver. They are gains only beside the power that was sent.
 */
final class ReceivedPowers {
  static final Parameter<Double> TX_POWER =
      Parameter.real(
          "tx_power_dbm",
          "what the trace's transmitter sent, if its powers are in dBm; without it they have no"
              + " path loss",
          -200,
          200);

  private ReceivedPowers() {}

  static TraceSource source(List<TraceLink> links, Settings settings) {
    Optional<Double> sent = settings.find(TX_POWER).map(dbm -> Math.pow(10, dbm / 10));
    return new TraceSource(
        links,
        false,
        sent.isPresent(),
        (rays, carrierHz) -> {
          double whole = sent.orElseGet(() -> rays.stream().mapToDouble(Ray::power).sum());
          return rays.stream().map(ray -> withPower(ray, ray.power() / whole)).toList();
        });
  }

  private static Ray withPower(Ray ray, double power) {
    Ray scaled = new Ray(power, ray.delaySeconds(), ray.departure(), ray.arrival());
    return ray.phaseRad().isPresent() ? scaled.withPhase(ray.phaseRad().getAsDouble()) : scaled;
  }
}
