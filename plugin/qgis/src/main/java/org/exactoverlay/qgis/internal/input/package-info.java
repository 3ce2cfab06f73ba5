/** The layers that the plugin sent, and what their coordinates mean. */
package org.exactoverlay.qgis.internal.input;
