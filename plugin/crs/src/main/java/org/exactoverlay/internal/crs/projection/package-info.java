/**
 * Between longitude and latitude and a system's coordinates. The formulas are Proj4J's wherever it
 * agrees with PROJ, and otherwise are written out here.
 */
package org.exactoverlay.internal.crs.projection;
