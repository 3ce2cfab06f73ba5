/** Exact answers on the unrounded input: what covers a point, and each side of a segment. */
package org.exactoverlay.internal.arrangement.locate;
