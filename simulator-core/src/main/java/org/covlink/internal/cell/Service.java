package org.covlink.internal.cell;

import org.covlink.config.Settings;
import org.covlink.internal.nr.Carrier;
import org.covlink.internal.nr.LinkAdaptation;
import org.covlink.schedule.Scheduler;

/** How a cell's sectors send data. */
public record Service(
    Carrier carrier, LinkAdaptation adaptation, Scheduler scheduler, Settings settings) {}
