/** Weighs the overlaps of two layers' features: by the faces of one arrangement, or by pieces. */
package org.exactoverlay.internal.tools.join;
