package org.covlink.internal.channel;

import org.covlink.internal.channel.tr38901.Tr38901Model;
import org.covlink.internal.channel.trace.InSiteModel;
import org.covlink.internal.channel.trace.MatrixModel;
import org.covlink.internal.channel.trace.QdModel;
import org.covlink.internal.channel.trace.RayTableModel;
import org.covlink.plugin.PluginModule;

/** Binds the channel models that ship with covlink. */
public final class BuiltInChannels extends PluginModule {
  @Override
  protected void configure() {
    bindChannelModel(ClusterModel.class);
    bindChannelModel(CdlModel.class);
    bindChannelModel(Tr38901Model.class);
    bindChannelModel(QdModel.class);
    bindChannelModel(RayTableModel.class);
    bindChannelModel(InSiteModel.class);
    bindChannelModel(MatrixModel.class);
  }
}
