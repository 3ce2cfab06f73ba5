/** Layers of any size: the tables that hold them, and the tiles in which they are overlaid. */
package org.exactoverlay.internal.pipeline;
