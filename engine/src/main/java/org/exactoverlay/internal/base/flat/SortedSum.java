package org.exactoverlay.internal.base.flat;

import java.util.Arrays;

/** A floating-point sum whose bits do not depend on the order of its terms. */
public final class SortedSum {
  private double[] terms = new double[16];
  private int size;

  public void add(double term) {
    if (size == terms.length) {
      terms = Arrays.copyOf(terms, 2 * size);
    }
    terms[size++] = term;
  }

  /** The sum so far. The next term begins a new one. */
  public double take() {
    Arrays.sort(terms, 0, size);
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += terms[i];
    }
    size = 0;
    return sum;
  }
}
