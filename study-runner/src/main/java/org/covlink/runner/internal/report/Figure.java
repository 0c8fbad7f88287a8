package org.covlink.runner.internal.report;

/**
 * One plot of a report.
 *
 * @param name the SVG file's stem. It is never made from a user's text
 */
public record Figure(String name, String caption, String svg) {
  /** Returns the file's path inside the result folder. */
  public String file() {
    return "plots/" + name + ".svg";
  }
}
