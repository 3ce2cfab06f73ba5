/**
 * Formats that an installed GDAL converts to a GeoPackage for us. GDAL sees only a copy of the
 * file, in an empty folder, with every other driver and its network access switched off.
 */
package org.exactoverlay.formats.internal.gdal;
