/**
 * EPSG's and Esri's systems, datums and shifts. The tables are written by {@code
 * src/registry/extract.py}, and each is read when it is first needed.
 */
package org.exactoverlay.internal.crs.registry;
