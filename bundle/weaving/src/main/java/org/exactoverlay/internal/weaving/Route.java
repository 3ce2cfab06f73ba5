package org.exactoverlay.internal.weaving;

import java.util.Arrays;
import java.util.List;

/**
 * The JTS methods that go to the engine, with all their overloads.
 *
 * <p>{@code Geometry}'s own methods end in these after they have dealt with empty operands and
 * collections, so JTS itself keeps those contracts. It also loads these classes at its first
 * overlay, not its first geometry, which leaves more time to weave them.
 */
public enum Route {
  /** Behind {@code Geometry}'s binary operations. */
  CLASSIC_OVERLAY("overlay.snap.SnapIfNeededOverlayOp", "overlayOp"),
  /** What {@link #CLASSIC_OVERLAY} tries first. */
  OVERLAY_OP("overlay.OverlayOp", "overlayOp"),
  /** Behind {@code Geometry.union()}. */
  CLASSIC_UNION("union.UnaryUnionOp", "union"),
  /** Called directly, and by {@code Geometry} under {@code -Djts.overlay=ng}. */
  ROBUST_OVERLAY("overlayng.OverlayNGRobust", "overlay"),
  /** The unary form of {@link #ROBUST_OVERLAY}. */
  ROBUST_UNION("overlayng.OverlayNGRobust", "union"),
  /** The unary union in a given precision model, which is its last argument. */
  NG_UNION("overlayng.UnaryUnionNG", "union"),
  /**
   * Behind all of {@code OverlayNG}, and so {@code GeometryPrecisionReducer}. It is the one method
   * here that is not static: {@link Arguments#ofOverlayNg} says what it passes.
   */
  NG_OVERLAY("overlayng.OverlayNG", "getResult");

  /** The binary names of the classes to weave. */
  public static final List<String> CLASSES =
      Arrays.stream(values()).map(route -> route.className).distinct().toList();

  private final String className;
  private final String methodName;

  Route(String className, String methodName) {
    this.className = "org.locationtech.jts.operation." + className;
    this.methodName = methodName;
  }

  boolean matches(String className, String methodName) {
    return this.className.equals(className) && this.methodName.equals(methodName);
  }
}
