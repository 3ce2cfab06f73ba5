/** Turns the exact arrangement into a plane graph of doubles. See docs/rounding.md. */
package org.exactoverlay.internal.arrangement.rounding;
