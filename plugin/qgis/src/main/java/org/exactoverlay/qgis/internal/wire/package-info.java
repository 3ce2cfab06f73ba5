/** Messages to and from the plugin, and the geometries in them. */
package org.exactoverlay.qgis.internal.wire;
