/** The result's columns, and how each gets its values. */
package org.exactoverlay.geotools.internal.attributes;
