/** Runs the tiles of a layer operation on one machine, through a temporary file. */
package org.exactoverlay.internal.stream;
