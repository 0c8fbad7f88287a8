package org.covlink.internal.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.RotationConvention;
import org.apache.commons.math3.geometry.euclidean.threed.RotationOrder;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.channel.Bearing;
import org.covlink.channel.Ray;
import org.covlink.internal.link.Mount;
import org.covlink.math.ComplexMatrix;
import org.junit.jupiter.api.Test;

class CouplingTest {
  private final Random random = new Random(1);

  private Bearing bearing() {
    return new Bearing(10 + 160 * random.nextDouble(), 360 * random.nextDouble());
  }

  private Mount mount(Mount.Element element) {
    return new Mount(
        360 * random.nextDouble(),
        random.nextInt(2) * 40 * random.nextDouble(),
        random.nextInt(2) * 90 * random.nextDouble(),
        element);
  }

  private static Vector3D unit(double zenithDeg, double azimuthDeg) {
    return new Vector3D(Math.toRadians(azimuthDeg), Math.toRadians(90 - zenithDeg));
  }

  /** Returns a slanted element's field along the world's θ̂ and φ̂, by turning vectors. */
  private static double[] field(Mount mount, double slantDeg, Bearing world) {
    Rotation turn =
        new Rotation(
            RotationOrder.ZYX,
            RotationConvention.VECTOR_OPERATOR,
            Math.toRadians(mount.bearingDeg()),
            Math.toRadians(mount.downtiltDeg()),
            Math.toRadians(mount.slantDeg()));
    Vector3D local = turn.applyInverseTo(unit(world.zenithDeg(), world.azimuthDeg()));
    double zenith = 90 - Math.toDegrees(local.getDelta());
    double azimuth = Math.toDegrees(local.getAlpha());
    Vector3D field =
        turn.applyTo(
            new Vector3D(
                Math.cos(Math.toRadians(slantDeg)),
                unit(zenith + 90, azimuth),
                Math.sin(Math.toRadians(slantDeg)),
                unit(90, azimuth + 90)));
    return new double[] {
      field.dotProduct(unit(world.zenithDeg() + 90, world.azimuthDeg())),
      field.dotProduct(unit(90, world.azimuthDeg() + 90))
    };
  }

  /** Returns |F_rxᵀ·M·F_tx|², as a mean over 4⁴ even choices of M's phases. */
  private static double plainMatch(Ray path, double[] sent, double[] heard) {
    if (path.specular()) {
      return Math.pow(heard[0] * sent[0] - heard[1] * sent[1], 2);
    }
    double sum = 0;
    for (int phases = 0; phases < 256; phases++) {
      Complex gain = Complex.ZERO;
      for (int entry = 0; entry < 4; entry++) {
        double size = entry / 2 == entry % 2 ? 1 : Math.sqrt(path.crossShare());
        gain =
            gain.add(
                ComplexUtils.polar2Complex(size, Math.PI / 2 * (phases >> 2 * entry))
                    .multiply(heard[entry / 2] * sent[entry % 2]));
      }
      sum += gain.abs() * gain.abs() / 256;
    }
    return sum;
  }

  @Test
  void polarisationsMatchAsTheirFieldsDo() {
    for (int draw = 0; draw < 200; draw++) {
      Ray ray = new Ray(1, 0, bearing(), bearing());
      Ray path = draw % 3 == 0 ? ray.asSpecular() : ray.withXprDb(7);
      Ports sector =
          new Ports(mount(Mount.Element.ISOTROPIC), AntennaArray.line(1), 0, List.of(30.0));
      Ports user =
          new Ports(
              mount(Mount.Element.ISOTROPIC),
              AntennaArray.line(1),
              0,
              draw % 2 == 0 ? List.of(0.0) : List.of(0.0, 90.0));

      assertThat(Coupling.of(List.of(path), sector, user).first())
          .isCloseTo(
              user.slantsDeg().stream()
                  .mapToDouble(
                      slant ->
                          plainMatch(
                              path,
                              field(sector.mount(), 30, ray.departure()),
                              field(user.mount(), slant, ray.arrival())))
                  .average()
                  .orElseThrow(),
              within(1e-9));
    }
  }

  @Test
  void aPortsGainIsThatOfItsElementsWithTheTiltedBeam() {
    AntennaArray block = new AntennaArray(4, 3, 0.8, 0.5);
    ComplexMatrix beam = block.responses(List.of(Direction.ofDegrees(0, 102)));
    for (int draw = 0; draw < 200; draw++) {
      Mount mount = mount(Mount.Element.TR38901);
      Bearing bearing = bearing();
      Mount.View view = mount.view(bearing);

      assertThat(new Ports(mount, block, 12, List.of(0.0)).gain(bearing))
          .isCloseTo(
              view.gain()
                  * block.size()
                  * beam.adjointTimes(block.responses(List.of(view.direction()))).normSquared(),
              within(1e-6));
    }
  }

  @Test
  void anAnglesSpreadDoesNotDependOnWhereTheCircleIsCut() {
    for (int centre = 0; centre < 360; centre += 30) {
      List<Ray> rays =
          List.of(
              new Ray(3, 1e-7, new Bearing(90, centre - 10), bearing()),
              new Ray(1, 5e-7, new Bearing(90, centre + 30), bearing()));

      assertThat(Spreads.angle(rays, ray -> ray.departure().azimuthDeg()))
          .isCloseTo(Math.sqrt(300), within(1e-6));
      assertThat(Spreads.delay(rays)).isCloseTo(Math.sqrt(3) * 1e-7, within(1e-15));
    }
  }
}
