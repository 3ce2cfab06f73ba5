package org.exactoverlay.formats.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The warnings about one file. Each is given once, however many features cause it. */
public final class Warnings {
  private final Path path;
  private final Set<String> messages = new LinkedHashSet<>();

  public Warnings(Path path) {
    this.path = path;
  }

  public synchronized void add(String message) {
    messages.add(message);
  }

  /** Warnings about the same file, which count only once they are {@link #addAll added}. */
  public Warnings draft() {
    return new Warnings(path);
  }

  public synchronized void addAll(Warnings draft) {
    messages.addAll(draft.messages);
  }

  /** Without the file's name. */
  public synchronized List<String> messages() {
    return List.copyOf(messages);
  }

  public synchronized List<String> list() {
    List<String> list = new ArrayList<>();
    for (String message : messages) {
      list.add(path + ": " + message);
    }
    return List.copyOf(list);
  }
}
