/**
 * Splits a layer operation into tiles, without cutting an edge. Nothing here knows where the tiles
 * are kept or run: that is a matter for a temporary file, or for a cluster.
 *
 * <ol>
 *   <li>{@link org.exactoverlay.internal.pipeline.tile.Intake} judges each feature once, and
 *       flattens it. A {@link org.exactoverlay.internal.pipeline.tile.InputStatistics} of them all
 *       gives the {@link org.exactoverlay.internal.pipeline.tile.TilePlan}, whose cells divide the
 *       plane.
 *   <li>{@link org.exactoverlay.internal.pipeline.tile.Tiling#findLongEdges} lists the edges that
 *       reach far out of a cell. {@link org.exactoverlay.internal.pipeline.tile.Halos} then gives
 *       each tile what lies near its cell and near those edges, with chords for the rest of a large
 *       feature.
 *   <li>If the plan {@linkplain org.exactoverlay.internal.pipeline.tile.TilePlan#needsClusters
 *       needs them}, the tiles' {@link org.exactoverlay.internal.pipeline.tile.ClusterLinks} are
 *       added up, since a cluster of neighbours can run through many.
 *   <li>Each {@link org.exactoverlay.internal.pipeline.tile.Tile} is overlaid. Every edge that
 *       touches its cell has all that is near it, and rounding is local, so it rounds as it would
 *       in one arrangement. The tile keeps the edges of the result that begin in its cell, as
 *       {@link org.exactoverlay.internal.pipeline.tile.Fragment}s.
 *   <li>The {@link org.exactoverlay.internal.pipeline.tile.Stitcher} makes a piece of each row's
 *       fragments.
 * </ol>
 */
package org.exactoverlay.internal.pipeline.tile;
