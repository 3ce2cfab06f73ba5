/** The operations: each runs the one pipeline, and selects its pieces. */
package org.exactoverlay.internal.tools.overlay;
