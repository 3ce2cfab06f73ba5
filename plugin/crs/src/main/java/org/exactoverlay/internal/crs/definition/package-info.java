/** What a CRS means, apart from how it is spelt. Angles are in degrees and lengths in metres. */
package org.exactoverlay.internal.crs.definition;
