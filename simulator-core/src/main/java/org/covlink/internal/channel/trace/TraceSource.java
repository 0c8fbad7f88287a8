package org.covlink.internal.channel.trace;

import java.util.List;
import java.util.function.BiFunction;
import org.covlink.channel.ChannelRequest;
import org.covlink.channel.ChannelSource;
import org.covlink.channel.Ray;
import org.covlink.internal.channel.trace.TraceLink.Place;

/** Plays a trace as trials. */
final class TraceSource implements ChannelSource {
  private final Itinerary itinerary;
  private final boolean wasMisread;
  private final boolean hasPathLoss;
  private final BiFunction<List<Ray>, Double, List<Ray>> atCarrier;

  /**
   * Prepares to play some links.
   *
   * @param wasMisread whether revision 1 misread the file, however many places it has
   * @param atCarrier completes a step's rays, given the carrier in Hz
   */
  TraceSource(
      List<TraceLink> links,
      boolean wasMisread,
      boolean hasPathLoss,
      BiFunction<List<Ray>, Double, List<Ray>> atCarrier) {
    this.atCarrier = atCarrier;
    this.wasMisread = wasMisread;
    this.hasPathLoss = hasPathLoss;
    itinerary = new Itinerary(links);
  }

  @Override
  public List<Ray> rays(ChannelRequest request) {
    Place place = itinerary.at(request.trial(), request.user(), request.users(), request.step());
    return atCarrier.apply(place.link().steps().get(place.step()), request.carrierHz());
  }

  @Override
  public int maxUsers() {
    return itinerary.maxUsers();
  }

  @Override
  public boolean hasPathLoss() {
    return hasPathLoss;
  }

  /** Revision 1 took the places in the file's order. */
  @Override
  public int revision(int users) {
    return itinerary.places() > 1 || wasMisread ? 2 : 1;
  }
}
