/** One operation under way: its settings, and its layers in one CRS. */
package org.exactoverlay.geotools.internal.run;
