/**
 * Coordinate systems: what they mean, how they are spelt, and how a point gets from one to another.
 * {@link org.exactoverlay.internal.crs.Spellings} is the way in. Only {@link
 * org.exactoverlay.internal.crs.GeoToolsCrs} and {@link
 * org.exactoverlay.internal.crs.shift.ShiftGrid} need GeoTools.
 */
package org.exactoverlay.internal.crs;
