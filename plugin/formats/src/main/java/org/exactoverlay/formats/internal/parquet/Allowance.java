package org.exactoverlay.formats.internal.parquet;

import org.exactoverlay.formats.internal.storage.FeatureSize;

/** What a file may unpack to. In Parquet a few bytes can stand for any number of values. */
final class Allowance {
  /** About what a row takes in memory, beside its values. */
  static final int ROW_BYTES = 128;

  static final int VALUE_BYTES = 16;

  /** A reason to stop that must pass through the library. */
  static final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    Refusal(String reason) {
      super(reason);
    }
  }

  /** A page is held whole, and no value spans two. */
  static void checkPage(long bytes) {
    check(bytes, "the page that holds it");
  }

  private static void check(long bytes, String what) {
    if (bytes > FeatureSize.LIMIT) {
      throw new Refusal(String.valueOf(new FeatureSize.Exceeded(what).getMessage()));
    }
  }

  private final long fileSize;
  private long spent;
  private long rowBytes;

  Allowance(long fileSize) {
    this.fileSize = fileSize;
  }

  long fileSize() {
    return fileSize;
  }

  long spent() {
    return spent;
  }

  /** Before a second pass over the file. */
  void renew() {
    spent = 0;
  }

  void nextRow() {
    rowBytes = 0;
  }

  /** For what a row holds on to. */
  void hold(long bytes) {
    spend(bytes);
    rowBytes += bytes;
    check(rowBytes / 2, "it");
  }

  void spend(long bytes) {
    spent += bytes;
    if (bytes < 0 || spent > (32 << 20) + 2_000 * fileSize) {
      throw new Refusal("it unpacks to far more than a file of its size should");
    }
  }
}
