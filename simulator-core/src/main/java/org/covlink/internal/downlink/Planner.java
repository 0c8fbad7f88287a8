package org.covlink.internal.downlink;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.covlink.array.FrontEnd;
import org.covlink.internal.cell.Service;
import org.covlink.internal.metrics.Baseband;
import org.covlink.internal.metrics.Blocks;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;

/** Works out what a sector would send to any group of its users, at one instant. */
final class Planner {
  private final Service service;
  private final FrontEnd bs;
  private final List<ComplexMatrix> beams;
  private final List<Feedback> users;
  private final int instant;
  private final Map<List<Integer>, Plan> plans = new HashMap<>();
  // Each user's beams, strongest first, and its best number of layers when it is alone.
  private final List<List<Integer>> ranked = new ArrayList<>();
  private final List<Integer> layersAlone = new ArrayList<>();

  /**
   * A group's transmission as the sector foresees it.
   *
   * @param precoders on each subband, from the layers to the analog beams of each polarisation
   * @param sinrs each user's
   */
  private record Plan(
      List<Integer> sent,
      List<Integer> layers,
      List<ComplexMatrix> precoders,
      List<double[]> sinrs,
      List<Double> mbps) {}

  Planner(
      Service service,
      FrontEnd bs,
      int streams,
      List<ComplexMatrix> beams,
      List<Feedback> users,
      int instant) {
    this.service = service;
    this.bs = bs;
    this.beams = beams;
    this.users = users;
    this.instant = instant;
    for (int user = 0; user < users.size(); user++) {
      Feedback report = users.get(user);
      ranked.add(
          report.beams().stream()
              .sorted(Comparator.comparingDouble(beam -> -report.known().power(beam, instant)))
              .toList());
      List<Integer> alone = List.of(user);
      Plan best = plan(alone, report.beams(), List.of(1));
      for (int layers = 2; layers <= streams; layers++) {
        Plan more = plan(alone, report.beams(), List.of(layers));
        best = more.mbps().get(0) > best.mbps().get(0) ? more : best;
      }
      plans.put(alone, best);
      layersAlone.add(best.layers().get(0));
    }
  }

  /** Returns the rates that a group's users should get, in their order. */
  List<Double> rates(List<Integer> group) {
    List<Integer> sorted = checked(group);
    return group.stream().map(user -> plan(sorted).mbps().get(sorted.indexOf(user))).toList();
  }

  private List<Integer> checked(List<Integer> group) {
    List<Integer> sorted =
        group.stream()
            .filter(user -> user >= 0 && user < users.size())
            .distinct()
            .sorted()
            .toList();
    if (sorted.size() != group.size() || group.size() > bs.chains()) {
      throw new IllegalArgumentException(
          service.scheduler().name()
              + " names the users "
              + group
              + ", but a slot takes at most "
              + bs.chains()
              + " different ones, from 0 to "
              + (users.size() - 1));
    }
    return sorted;
  }

  /** The users take turns for the chains, each with its next beam; on subarrays, that chain's. */
  private Plan plan(List<Integer> group) {
    return plans.computeIfAbsent(
        group,
        absent -> {
          List<Integer> sent = new ArrayList<>();
          int[] room = new int[group.size()];
          boolean subarrays = bs.architecture() == FrontEnd.Architecture.SUBARRAY;
          for (int chain = 0; chain < bs.chains(); chain++) {
            int user = group.get(chain % group.size());
            List<Integer> own = subarrays ? users.get(user).beams() : ranked.get(user);
            int next = subarrays ? chain : chain / group.size();
            if (next < own.size()) {
              sent.add(own.get(next));
            }
            room[chain % group.size()] += bs.array().polarizations();
          }
          return plan(
              group,
              sent,
              IntStream.range(0, group.size())
                  .mapToObj(i -> Math.min(room[i], layersAlone.get(group.get(i))))
                  .toList());
        });
  }

  private Plan plan(List<Integer> group, List<Integer> sent, List<Integer> layers) {
    ComplexMatrix toBasis = toBasis(sent);
    List<ComplexMatrix> precoders = new ArrayList<>();
    List<List<ComplexMatrix>> received = new ArrayList<>();
    for (int subband = 0; subband < Downlink.SUBBANDS; subband++) {
      List<ComplexMatrix> channels = new ArrayList<>();
      for (int user : group) {
        channels.add(users.get(user).expected(sent, subband, instant).times(toBasis));
      }
      ComplexMatrix precoder = Baseband.precoder(channels, layers, 1);
      precoders.add(toBasis.times(precoder));
      received.add(channels.stream().map(channel -> channel.times(precoder)).toList());
    }
    List<double[]> sinrs = new ArrayList<>();
    List<Double> mbps = new ArrayList<>();
    for (int i = 0; i < group.size(); i++) {
      int member = i;
      sinrs.add(
          Transmission.Grant.sinrs(
              firstLayer(layers, i),
              layers.get(i),
              received.stream().map(subband -> subband.get(member))));
      mbps.add(service.carrier().mbps(layers.get(i) * service.adaptation().bits(sinrs.get(i))));
    }
    return new Plan(sent, layers, precoders, sinrs, mbps);
  }

  private static int firstLayer(List<Integer> layers, int member) {
    return layers.stream().limit(member).mapToInt(Integer::intValue).sum();
  }

  /** Returns T, for which F·T is orthonormal in each polarisation, so that powers add up. */
  private ComplexMatrix toBasis(List<Integer> sent) {
    ComplexMatrix analog = ComplexMatrix.sideBySide(sent.stream().map(beams::get).toList());
    ComplexMatrix one = HermitianEigen.of(analog.adjointTimes(analog)).inverseFactor();
    ComplexMatrix none = ComplexMatrix.zeros(one.rows(), one.columns());
    return bs.array().polarizations() == 1 ? one : Blocks.join(List.of(one, none, none, one), 2);
  }

  /** Sends to a group through the channels as they are. */
  Transmission send(List<Integer> chosen) {
    List<Integer> group = checked(chosen);
    if (group.isEmpty()) {
      return Transmission.SILENCE;
    }
    Plan plan = plan(group);
    Map<Integer, Transmission.Grant> grants = new HashMap<>();
    for (int i = 0; i < group.size(); i++) {
      BeamChannels actual = users.get(group.get(i)).actual();
      grants.put(
          group.get(i),
          new Transmission.Grant(
              firstLayer(plan.layers(), i),
              plan.layers().get(i),
              IntStream.range(0, Downlink.SUBBANDS)
                  .mapToObj(
                      subband ->
                          actual
                              .of(plan.sent(), subband, instant)
                              .times(plan.precoders().get(subband)))
                  .toList(),
              plan.sinrs().get(i)));
    }
    return new Transmission(plan.sent(), shares(plan), grants);
  }

  private static List<Double> shares(Plan plan) {
    ComplexMatrix weights = ComplexMatrix.sideBySide(plan.precoders()).transpose();
    double[] powers = new double[plan.sent().size()];
    for (int chain = 0; chain < weights.columns(); chain++) {
      powers[chain % powers.length] += weights.columnNormSquared(chain);
    }
    double total = Math.max(Double.MIN_NORMAL, weights.normSquared());
    return Arrays.stream(powers).mapToObj(power -> power / total).toList();
  }
}
