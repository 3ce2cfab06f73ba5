/** What coordinates mean on the ground: reprojection, units, and measures in metres. */
package org.exactoverlay.geotools.internal.crs;
