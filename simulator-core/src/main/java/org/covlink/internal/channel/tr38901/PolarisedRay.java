package org.covlink.internal.channel.tr38901;

import org.covlink.channel.Ray;

/**
 * A ray that keeps its power in each polarisation, and adds some to the other (equation 7.5-22).
 *
 * @param crossShare 1/κ: what it adds, as a share of its power
 */
public record PolarisedRay(Ray ray, double crossShare) {}
