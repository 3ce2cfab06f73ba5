/**
 * Brings layers into one CRS. QGIS moves points, and this package decides which: it adds points to
 * edges that bend, and cuts features where the target map ends or is torn.
 */
package org.exactoverlay.qgis.internal.placing;
