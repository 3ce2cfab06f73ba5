/** The result's polygons, lines and points, from the labelled graph. */
package org.exactoverlay.internal.arrangement.assemble;
