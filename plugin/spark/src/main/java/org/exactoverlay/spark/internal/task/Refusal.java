package org.exactoverlay.spark.internal.task;

/** Input that cannot be used. The driver digs it out of Spark's own report of a failed job. */
public final class Refusal extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public Refusal(String message) {
    super(message);
  }
}
