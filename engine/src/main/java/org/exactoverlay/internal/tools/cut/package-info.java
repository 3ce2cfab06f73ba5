/**
 * Cuts one layer along the lines and borders of another, the blades, and finds where they meet.
 * Decisions are made on the unrounded edges, and only the answer is rounded. Lines and crossings
 * need no arrangement, and polygons get one for each cluster of neighbours.
 */
package org.exactoverlay.internal.tools.cut;
