package org.exactoverlay.internal.planning.plan;

/**
 * What a plan must be told where its input is one tile of a larger one.
 *
 * @param sets by group: the least of the tile's groups that is in its cluster in the whole input
 * @param thinned by path: whether some of its edges are chords
 * @param alone whether there is no other tile to agree with
 */
public record TileContext(int[] sets, boolean[] thinned, boolean alone) {}
