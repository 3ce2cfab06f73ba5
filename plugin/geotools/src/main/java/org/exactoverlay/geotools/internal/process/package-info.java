/** The operations as GeoTools processes and filter functions. */
package org.exactoverlay.geotools.internal.process;
