package org.exactoverlay.cli.internal.report;

/** The exit codes. */
public enum Exit {
  OK(0, "Done, with or without warnings"),
  FAILED(1, "A file, a feature or a device could not be used"),
  USAGE(2, "The arguments are wrong, or do not suit the layers"),
  PROBLEMS_FOUND(3, "check found problems, or a device failed its self-test"),
  OUT_OF_MEMORY(4, "Something that cannot be split does not fit in memory"),
  CANCELLED(130, "Cancelled with Ctrl-C");

  public final int code;
  public final String meaning;

  Exit(int code, String meaning) {
    this.code = code;
    this.meaning = meaning;
  }
}
