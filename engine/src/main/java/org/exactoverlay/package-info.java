/**
 * Exact overlay of JTS geometries ({@link org.exactoverlay.ExactOverlay}) and of whole layers
 * ({@link org.exactoverlay.LayerOverlay}). For any finite coordinates:
 *
 * <ol>
 *   <li>Every predicate has the answer that real arithmetic gives.
 *   <li>There is always an answer. A layer operation names each feature that rounding leaves with
 *       no piece.
 *   <li>The result, in doubles, is OGC-valid.
 *   <li>No boundary moves more than 4 ulps of the largest input coordinate. A crossing is the
 *       nearest double, and input vertices keep their bits.
 *   <li>Neighbouring pieces of one overlay share their boundary vertex for vertex. Where no layer
 *       overlaps itself, no pieces overlap. Features of one layer that only overlap are no
 *       neighbours.
 *   <li>The result has the same bits on any thread count or device, and is the same point set in
 *       any operand or feature order.
 * </ol>
 *
 * <p>Only a grid, a snap distance or a sliver limit in {@link org.exactoverlay.OverlayOptions}
 * moves anything further. The input is never changed, and the static methods are safe to call from
 * many threads. Packages named {@code internal} are not API.
 *
 * <p>A planner sets aside what needs no noding, and the rest goes into arrangements. Equal edges
 * are merged; a grid finds the pairs that may meet; floating-point filters decide most, and exact
 * arithmetic the rest; crossings are rounded once, and edges pulled taut between them; faces are
 * labelled by winding number, and rings are traced for each piece.
 */
package org.exactoverlay;
