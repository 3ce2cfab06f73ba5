/** Drops, before noding, what cannot reach the result. */
package org.exactoverlay.internal.planning.prune;
