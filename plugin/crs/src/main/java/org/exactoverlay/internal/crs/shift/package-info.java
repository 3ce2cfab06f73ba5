/** Between the longitudes and latitudes of two datums, by the shifts that need no grid file. */
package org.exactoverlay.internal.crs.shift;
