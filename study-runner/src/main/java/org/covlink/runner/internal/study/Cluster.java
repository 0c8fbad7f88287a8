package org.covlink.runner.internal.study;

import java.nio.file.Path;
import java.util.List;
import org.covlink.internal.results.TrialExecutor;
import org.covlink.internal.scenario.StudyPlan;

/** A way to run trials on other machines. The Spark module provides it, through ServiceLoader. */
public interface Cluster {
  /** Returns an executor that ships the study, its input files and the plugin jars to a cluster. */
  TrialExecutor executor(String master, StudyPlan plan, List<Path> pluginJars);
}
