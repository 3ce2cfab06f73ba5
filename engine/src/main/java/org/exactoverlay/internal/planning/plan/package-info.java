/** Decides which polygons need noding at all, and which of them must share an arrangement. */
package org.exactoverlay.internal.planning.plan;
