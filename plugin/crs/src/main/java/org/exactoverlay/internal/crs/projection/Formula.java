package org.exactoverlay.internal.crs.projection;

/**
 * A projection without its false origin, unit and axes. It changes a point in place, between
 * degrees from its central meridian and metres east and north. Where it has no answer, it gives
 * NaN.
 */
interface Formula {
  void forward(double[] point);

  /** A guess, which is checked, and improved if need be. */
  default void inverse(double[] point) {
    point[0] = Double.NaN;
  }

  default Formula withoutInverse() {
    return new Formula() {
      @Override
      public void forward(double[] point) {
        Formula.this.forward(point);
      }
    };
  }
}
