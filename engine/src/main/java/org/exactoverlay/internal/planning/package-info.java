/** Decides how little of the input needs an arrangement, and overlays the rest without one. */
package org.exactoverlay.internal.planning;
