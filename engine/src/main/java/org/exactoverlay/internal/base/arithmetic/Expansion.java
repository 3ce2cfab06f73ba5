package org.exactoverlay.internal.base.arithmetic;

import java.util.Arrays;
import org.exactoverlay.internal.base.floating.RoundingError;

/**
 * A reusable exact sum of doubles, after Shewchuk. The parts are not zero, grow in size and share
 * no bit position, so the last one gives the sign. The caller rules out overflow and underflow.
 */
final class Expansion {
  private double[] parts = new double[8];
  private int size;

  void clear() {
    size = 0;
  }

  void add(double value) {
    if (value == 0) {
      return;
    }
    if (size == parts.length) {
      parts = Arrays.copyOf(parts, 2 * size);
    }
    double carry = value;
    int kept = 0;
    for (int i = 0; i < size; i++) {
      double sum = carry + parts[i];
      double error = RoundingError.ofSum(carry, parts[i], sum);
      if (error != 0) {
        parts[kept++] = error;
      }
      carry = sum;
    }
    if (carry != 0) {
      parts[kept++] = carry;
    }
    size = kept;
  }

  void addProduct(double a, double b) {
    if (a != 0 && b != 0) {
      double product = a * b;
      add(RoundingError.ofProduct(a, b, product));
      add(product);
    }
  }

  /** Adds a multiple of a different expansion. */
  void addProduct(Expansion other, double factor) {
    for (int i = 0; i < other.size; i++) {
      addProduct(other.parts[i], factor);
    }
  }

  /** Adds (a - b)(c - d). */
  void addProductOfDifferences(double a, double b, double c, double d) {
    double first = a - b;
    double firstTail = RoundingError.ofDifference(a, b, first);
    double second = c - d;
    double secondTail = RoundingError.ofDifference(c, d, second);
    addProduct(firstTail, secondTail);
    addProduct(firstTail, second);
    addProduct(first, secondTail);
    addProduct(first, second);
  }

  int signum() {
    return size == 0 ? 0 : parts[size - 1] > 0 ? 1 : -1;
  }

  /** Close to the value. Nothing may rest on how close. */
  double estimate() {
    double sum = 0;
    for (int i = size - 1; i >= 0; i--) {
      sum += parts[i];
    }
    return sum;
  }
}
