package org.exactoverlay.internal.arrangement.assemble;

import java.util.List;
import org.locationtech.jts.geom.Geometry;

/** The polygons, lines or points of one piece; at least one. */
public record Parts(int piece, List<? extends Geometry> geometries) {}
