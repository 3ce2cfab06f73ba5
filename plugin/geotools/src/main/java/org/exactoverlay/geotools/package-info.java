/**
 * Exact overlays of GeoTools feature collections. Start at {@link
 * org.exactoverlay.geotools.OverlayLayer}:
 *
 * <pre>{@code
 * SimpleFeatureCollection pieces =
 *     OverlayLayer.of(counties).intersection(OverlayLayer.of(aquifers)).run().features();
 * }</pre>
 *
 * <p>Inputs are read once, and never changed. What does not fit in memory goes through temporary
 * files. A result is in the first layer's CRS. Its attributes keep their types and values, and a
 * name that clashes with an earlier one, in any letter case, gets the first free suffix of {@code
 * _2}, {@code _3} and so on. Layers and overlays are immutable, and safe to share between threads
 * as far as their sources are.
 */
package org.exactoverlay.geotools;
