/**
 * Between the longitudes and latitudes of two datums: by the published shifts that need no grid
 * file, or by a grid that the user names. {@link org.exactoverlay.internal.crs.shift.DatumShift} is
 * the way in.
 */
package org.exactoverlay.internal.crs.shift;
