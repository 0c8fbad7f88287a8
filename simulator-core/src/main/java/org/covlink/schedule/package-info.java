/**
 * The interface that a cell's schedulers implement, with its input.
 *
 * <p>In each slot, a {@link org.covlink.schedule.Scheduler} picks the users that a sector serves.
 * Its {@link org.covlink.schedule.ScheduleRequest} has their past, and the rates that the sector
 * expects of any group of them. It never sees the true channels.
 *
 * <p>To add a scheduler, implement the interface and bind it in a {@link
 * org.covlink.plugin.PluginModule}.
 */
package org.covlink.schedule;
