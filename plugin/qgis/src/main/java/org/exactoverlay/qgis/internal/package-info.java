/**
 * The process that does the QGIS plugin's geometry. It is sent geometries and a few numbers, and
 * answers with pieces and the rows that they came from. Attributes, files and every transformation
 * of a point stay with QGIS.
 */
package org.exactoverlay.qgis.internal;
