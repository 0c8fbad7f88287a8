package org.covlink.runner;

import java.util.OptionalDouble;

/**
 * What a study or a capture should take on this machine, mostly within a factor of three.
 *
 * @param bytes the most heap that it holds at a time
 * @param seconds from the command to the report, if that was timed
 * @param description both in words, with what to do if the heap is too small
 */
public record Cost(double bytes, OptionalDouble seconds, String description) {}
