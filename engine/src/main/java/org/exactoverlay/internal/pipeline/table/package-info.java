/**
 * The one form in which features go from a reader, through the engine, to a writer.
 *
 * <p>A {@link org.exactoverlay.internal.pipeline.table.Table} is a column of geometries as WKB and
 * columns of encoded values, both in batches of a few kilobytes. Each batch is a page of the {@link
 * org.exactoverlay.internal.pipeline.table.Pool}, which holds pages on the heap up to its limit and
 * puts the rest in its one temporary file. Where a batch ends depends on the rows alone, so the
 * limit decides where bytes are kept, and nothing else.
 */
package org.exactoverlay.internal.pipeline.table;
