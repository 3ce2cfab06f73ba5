/** Runs the tiles of a layer operation on one machine, from columns of WKB to pieces in order. */
package org.exactoverlay.internal.pipeline.stream;
