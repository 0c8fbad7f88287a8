package org.covlink.internal.downlink;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.covlink.array.FrontEnd;
import org.covlink.internal.cell.Cell;
import org.covlink.internal.cell.Interference;
import org.covlink.internal.cell.Service;
import org.covlink.internal.channel.Environment;
import org.covlink.internal.channel.RayPropagation;
import org.covlink.internal.link.Link;
import org.covlink.internal.nr.LinkAdaptation;
import org.covlink.math.ComplexMatrix;

/**
 * The data slots of one drop. Each sector first {@linkplain #schedule fills its slots} from what
 * its users report; each user then {@linkplain #receive meets} what all sectors really send.
 */
public final class Downlink {
  static final int SUBBANDS = 8;
  private static final int LEAST_SLOTS = 200;
  private static final int SLOTS_PER_USER = 20;

  private final Service service;
  private final Environment environment;
  private final Link link;
  private final List<List<Served>> sectors;
  private final List<List<ComplexMatrix>> beams;
  private final int instants;
  private final int slotsPerInstant;

  /** One sector's slots, and for each of its users a slot in which it is alone. */
  public static final class Slots {
    private final List<Transmission> sent;
    private final List<Transmission> alone;

    private Slots(List<Transmission> sent, List<Transmission> alone) {
      this.sent = sent;
      this.alone = alone;
    }
  }

  /**
   * What one user gets, before training takes its share of the time.
   *
   * @param sinr γ for which log(1 + γ) is the mean over its slots, subbands and layers
   * @param se Shannon's rate at those SINRs, over all the sector's slots, in bit/s/Hz
   */
  public record Reception(double sinr, double se, double mbps) {}

  /** Takes each sector's users. */
  public Downlink(Cell cell, Environment environment, Link link, List<List<Served>> sectors) {
    service = cell.service();
    this.environment = environment;
    this.link = link;
    this.sectors = sectors;
    beams = sectors.stream().map(Served::beamsOf).toList();
    instants = (environment.fadingDraws() + SUBBANDS - 1) / SUBBANDS;
    int slots = Math.max(LEAST_SLOTS, SLOTS_PER_USER * cell.usersPerSector());
    slotsPerInstant = (slots + instants - 1) / instants;
  }

  /** Fills one sector's slots, and throws what its scheduler does. */
  public Slots schedule(int sector) {
    List<Feedback> reports = new ArrayList<>();
    int first = 0;
    for (Served user : sectors.get(sector)) {
      reports.add(report(user, first));
      first += user.beams().size();
    }
    FrontEnd bs = environment.bs().frontEnd();
    Schedule schedule = new Schedule(reports.size(), bs.chains());
    List<Transmission> alone = new ArrayList<>();
    for (int instant = 0; instant < instants && !reports.isEmpty(); instant++) {
      Planner planner =
          new Planner(service, bs, link.streams(), beams.get(sector), reports, instant);
      schedule.extend(service, planner, slotsPerInstant);
      while (alone.size() < reports.size()) {
        alone.add(planner.send(List.of(alone.size())));
      }
    }
    return new Slots(schedule.slots(), alone);
  }

  /** A user reports its interference as the mean over the beams of each neighbour's users. */
  private Feedback report(Served user, int firstBeam) {
    Interference interference = interference(user);
    Interference.Behind behind = interference.behind(user.combiner());
    ComplexMatrix mean = ComplexMatrix.zeros(behind.chains(), behind.chains());
    for (int other : interference.sectors()) {
      for (ComplexMatrix beam : beams.get(other)) {
        mean = mean.plusScaled(1.0 / beams.get(other).size(), behind.from(other, beam));
      }
    }
    RayPropagation channel = user.terminal().serving();
    BeamChannels actual = channels(user, channel, 0);
    return new Feedback(
        IntStream.range(firstBeam, firstBeam + user.beams().size()).boxed().toList(),
        link.csiDelaySeconds() > 0 ? channels(user, channel, link.csiDelaySeconds()) : actual,
        actual,
        Feedback.whitening(mean, environment.noiseVariance()));
  }

  private BeamChannels channels(Served user, RayPropagation channel, double secondsBefore) {
    return new BeamChannels(
        user,
        channel,
        ComplexMatrix.sideBySide(beams.get(user.terminal().sector())),
        IntStream.range(0, SUBBANDS)
            .mapToDouble(k -> ((k + 0.5) / SUBBANDS - 0.5) * environment.band().bandwidthHz())
            .toArray(),
        channel.gainsAtCarrier(instants, secondsBefore));
  }

  private Interference interference(Served user) {
    return user.terminal().interference(sector -> !sectors.get(sector).isEmpty());
  }

  /**
   * Returns what a user of a sector gets. One that was never served has the SINR that it would have
   * met alone.
   */
  public Reception receive(int sector, int user, List<Slots> all) {
    Receiver receiver = new Receiver(sectors.get(sector).get(user), all);
    List<Transmission> own = all.get(sector).sent;
    List<LinkAdaptation.Slot> slots = new ArrayList<>();
    for (int slot = 0; slot < own.size(); slot++) {
      Transmission.Grant grant = own.get(slot).grants().get(user);
      if (grant != null) {
        slots.add(
            new LinkAdaptation.Slot(grant.layers(), grant.expected(), receiver.sinrs(grant, slot)));
      }
    }
    double[] met = slots.stream().flatMapToDouble(slot -> Arrays.stream(slot.met())).toArray();
    double[] shown =
        slots.isEmpty()
            ? receiver.sinrs(requireNonNull(all.get(sector).alone.get(user).grants().get(user)), 0)
            : met;
    return new Reception(
        Math.expm1(nats(shown) / shown.length),
        nats(met) / Math.log(2) / SUBBANDS / own.size(),
        service.carrier().mbps(service.adaptation().delivered(slots) / own.size()));
  }

  private static double nats(double[] sinrs) {
    return Arrays.stream(sinrs).map(Math::log1p).sum();
  }

  /** One user among the beams that its neighbours send in each slot. */
  private final class Receiver {
    private final Interference interference;
    private final Interference.Behind behind;
    private final List<Slots> all;
    private final Map<List<Integer>, ComplexMatrix> byBeam = new HashMap<>();

    Receiver(Served user, List<Slots> all) {
      this.all = all;
      interference = interference(user);
      behind = interference.behind(user.combiner());
    }

    double[] sinrs(Transmission.Grant grant, int slot) {
      ComplexMatrix sum = ComplexMatrix.zeros(behind.chains(), behind.chains());
      for (int other : interference.sectors()) {
        Transmission sent = all.get(other).sent.get(slot);
        for (int i = 0; i < sent.beams().size(); i++) {
          int beam = sent.beams().get(i);
          sum =
              sum.plusScaled(
                  sent.shares().get(i),
                  byBeam.computeIfAbsent(
                      List.of(other, beam),
                      absent -> behind.from(other, beams.get(other).get(beam))));
        }
      }
      return grant.sinrs(Feedback.whitening(sum, environment.noiseVariance()));
    }
  }
}
