/** Boxes around paths and their stretches, to find what is near a place without noding anything. */
package org.exactoverlay.internal.arrangement.index;
