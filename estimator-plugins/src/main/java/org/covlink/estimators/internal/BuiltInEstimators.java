package org.covlink.estimators.internal;

import org.covlink.estimators.internal.auto.Auto;
import org.covlink.estimators.internal.blind.Blind;
import org.covlink.estimators.internal.clomp.ClOmp;
import org.covlink.estimators.internal.comp.Comp;
import org.covlink.estimators.internal.dcomp.Dcomp;
import org.covlink.estimators.internal.indirect.Indirect;
import org.covlink.estimators.internal.ml.MaximumLikelihood;
import org.covlink.estimators.internal.music.Music;
import org.covlink.estimators.internal.nomp.Nomp;
import org.covlink.estimators.internal.ppcomp.Ppcomp;
import org.covlink.estimators.internal.sample.Sample;
import org.covlink.estimators.internal.sbl.SparseBayes;
import org.covlink.estimators.internal.spa.Spa;
import org.covlink.plugin.PluginModule;

/** Binds the estimators that ship with covlink. */
public final class BuiltInEstimators extends PluginModule {
  @Override
  protected void configure() {
    bindEstimator(Blind.class);
    bindEstimator(Comp.class);
    bindEstimator(Ppcomp.class);
    bindEstimator(Dcomp.class);
    bindEstimator(Indirect.class);
    bindEstimator(Sample.class);
    bindEstimator(Music.class);
    bindEstimator(ClOmp.class);
    bindEstimator(SparseBayes.class);
    bindEstimator(Nomp.class);
    bindEstimator(Spa.class);
    bindEstimator(MaximumLikelihood.class);
    bindEstimator(Auto.class);
  }
}
