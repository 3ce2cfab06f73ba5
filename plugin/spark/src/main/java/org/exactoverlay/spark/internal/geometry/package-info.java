/** The bytes of a geometry column: WKB, or Sedona's own. */
package org.exactoverlay.spark.internal.geometry;
