/**
 * Layer overlay of Spark DataFrames. Begin with {@link org.exactoverlay.spark.SparkOverlay}.
 *
 * <p>The jar for users has its own copies of JTS and the engine, under other names. So no type of
 * theirs may be in this API, or in the signature of a serializable lambda, which is kept as text.
 */
package org.exactoverlay.spark;
