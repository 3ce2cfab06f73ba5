/** Cuts one layer along the lines and borders of another, and finds where they meet. */
package org.exactoverlay.internal.cut;
