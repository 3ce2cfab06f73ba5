/** Finds the pairs of edges that may meet, without looking at all pairs. */
package org.exactoverlay.internal.arrangement.grid;
