package org.exactoverlay.gpu.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** The entry points of kernels.h. Each takes xy, vertices, pairs, count and answers. */
enum Kernel {
  CLASSIFY("classify_pairs", 1),
  OFFSETS("enclose_crossings", 4 * Double.BYTES),
  SIDES("find_sides", 1);

  static final int LARGEST_ANSWER_BYTES = OFFSETS.answerBytes;

  final String function;
  final int answerBytes;

  Kernel(String function, int answerBytes) {
    this.function = function;
    this.answerBytes = answerBytes;
  }

  /** One of the kernels' files in the jar. */
  static String source(String file) {
    try (InputStream in = Kernel.class.getResourceAsStream(file)) {
      if (in == null) {
        throw new IllegalStateException(file + " is missing from the jar");
      }
      return new String(in.readAllBytes(), StandardCharsets.US_ASCII);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
