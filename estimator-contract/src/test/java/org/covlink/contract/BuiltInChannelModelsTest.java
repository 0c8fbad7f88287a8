package org.covlink.contract;

import java.util.Map;
import org.covlink.channel.ChannelModel;
import org.covlink.plugin.Plugins;
import org.junit.jupiter.api.Nested;

/** The built-in statistical channel models pass the shared contract. */
class BuiltInChannelModelsTest {
  private static final Plugins PLUGINS = Plugins.load();

  @Nested
  class Cluster extends ChannelModelContract {
    @Override
    protected ChannelModel model() {
      return PLUGINS.channelModel("cluster");
    }
  }

  @Nested
  class Cdl extends ChannelModelContract {
    @Override
    protected ChannelModel model() {
      return PLUGINS.channelModel("cdl");
    }
  }

  @Nested
  class CdlWithLineOfSight extends Cdl {
    @Override
    protected Map<String, ?> settings() {
      return Map.of("profile", "D", "random_turn", true);
    }
  }

  @Nested
  class Tr38901 extends ChannelModelContract {
    @Override
    protected ChannelModel model() {
      return PLUGINS.channelModel("tr38901");
    }
  }

  @Nested
  class Tr38901FromTheMacroCellToIndoors extends Tr38901 {
    @Override
    protected Map<String, ?> settings() {
      return Map.of("scenario", "uma", "indoor", true, "distance_m", 200);
    }
  }
}
