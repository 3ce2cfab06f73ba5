/**
 * Runs the engine's tile tasks as Spark jobs.
 *
 * <p>A feature's columns travel with it to its tiles, and with its fragments from there, so nothing
 * is ever joined by an id. A piece of a feature that only one tile has is finished in that tile.
 * Only the others are shuffled a second time.
 */
package org.exactoverlay.spark.internal.run;
