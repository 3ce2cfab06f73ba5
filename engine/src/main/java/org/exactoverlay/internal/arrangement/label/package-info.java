/** Which features cover each face, by winding numbers on the rounded graph. */
package org.exactoverlay.internal.arrangement.label;
