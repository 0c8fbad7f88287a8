/**
 * Studies as a library. A {@link org.covlink.runner.Runner} does all that the command line does: it
 * runs and resumes a study, shards and merges it, estimates captures, and reads a folder back as
 * {@link org.covlink.runner.Results}.
 *
 * <p>A {@link org.covlink.runner.Monitor} follows the work and can cancel it. A {@link
 * org.covlink.runner.Cluster} is another place to run the trials.
 */
package org.covlink.runner;
