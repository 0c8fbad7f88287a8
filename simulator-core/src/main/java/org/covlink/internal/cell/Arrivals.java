package org.covlink.internal.cell;

import java.util.List;
import org.covlink.channel.Ray;
import org.covlink.internal.link.Level;
import org.covlink.internal.link.Mount;
import org.covlink.internal.link.Radio;
import org.covlink.math.ComplexMatrix;

/**
 * One site's rays at a user's antennas. Its three sectors share them.
 *
 * @param responses N×L, each times the root of its ray's power and the element's gain
 */
record Arrivals(List<Ray> rays, ComplexMatrix responses) {
  static Arrivals of(List<Ray> rays, Radio ue, Level level) {
    List<Mount.View> views = rays.stream().map(ray -> ue.view(ray.arrival())).toList();
    double scale = level.rayGain().orElseThrow() * ue.array().size();
    return new Arrivals(
        rays,
        ue.array()
            .responses(views.stream().map(Mount.View::direction).toList())
            .scaleColumns(l -> Math.sqrt(scale * rays.get(l).power() * views.get(l).gain())));
  }
}
