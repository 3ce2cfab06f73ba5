/**
 * Makes a layer a coverage by giving each face of its arrangement one owner, so that no vertex
 * moves and the result is as valid as the arrangement.
 *
 * <p>A {@code CoveragePass} settles the overlaps, and the enclosed narrow gaps. What it leaves
 * uncovered has {@code GapWalls}. {@code Bridges} join walls that face each other, {@code GapLids}
 * picks those that close a narrow stretch or part it between neighbours, and another pass, with the
 * lids as lines, fills it. That repeats until nothing is filled, so a second cleaning has nothing
 * to do.
 */
package org.exactoverlay.internal.tools.clean;
