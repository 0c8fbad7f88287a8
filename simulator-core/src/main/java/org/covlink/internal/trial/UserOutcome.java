package org.covlink.internal.trial;

import org.covlink.internal.channel.tr38901.Place;

/**
 * How one user of a cell fared.
 *
 * @param site where its sector stands
 */
public record UserOutcome(int sector, Place place, Place site, double sinrDb, double mbps) {}
