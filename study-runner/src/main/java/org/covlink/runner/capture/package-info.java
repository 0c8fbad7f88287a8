/**
 * Reads users' measurements from {@code .mat} and {@code .npz} files. {@link
 * org.covlink.runner.capture.CaptureReader} says how it understood each file, and refuses one that
 * could be read in two ways.
 */
package org.covlink.runner.capture;
