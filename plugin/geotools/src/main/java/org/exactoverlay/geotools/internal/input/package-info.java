/** The input layers: what was asked of each, and its features. */
package org.exactoverlay.geotools.internal.input;
