/** The input layers: what was asked of each, and its features in memory. */
package org.exactoverlay.geotools.internal.input;
