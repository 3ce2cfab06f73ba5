package org.exactoverlay.formats.internal.parts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.exactoverlay.formats.internal.FileNames;
import org.exactoverlay.formats.internal.Problems;

/**
 * The shell's wildcards, and {@code **} for folders to any depth. A name that exists is literal.
 */
final class Patterns {
  private Patterns() {}

  static boolean isPattern(Path path) {
    return hasWildcard(path.toString()) && !Files.exists(path);
  }

  private static boolean hasWildcard(String text) {
    return text.chars().anyMatch(c -> "*?[{".indexOf(c) >= 0);
  }

  /** The folder above the first wildcard, which may be the empty path. */
  static Path base(Path pattern) {
    Path base = pattern;
    while (isPattern(base)) {
      Path parent = base.getParent();
      base = parent == null ? pattern.getFileSystem().getPath("") : parent;
    }
    return base;
  }

  /** Files and folders, some perhaps twice. Hidden and unreadable files are among them. */
  static List<Path> matches(Path pattern) throws IOException {
    Path base = base(pattern);
    List<Path> found = List.of(base);
    int first = base.toString().isEmpty() ? 0 : base.getNameCount();
    for (int i = first; i < pattern.getNameCount(); i++) {
      String step = pattern.getName(i).toString();
      List<Path> next = new ArrayList<>();
      for (Path folder : found) {
        if (step.equals("**")) {
          addFolders(folder, next);
        } else if (isOpen(folder) || (folder.equals(base) && Files.isDirectory(base))) {
          addMatches(folder, step, next);
        }
      }
      found = next;
    }
    return found;
  }

  private static boolean isOpen(Path folder) {
    return Listing.isFolder(folder) && !Listing.isHidden(folder);
  }

  /** As in the shell, it follows no link, and so no loop. */
  private static void addFolders(Path folder, List<Path> all) throws IOException {
    all.add(folder);
    for (Path entry : Files.isDirectory(folder) ? entries(folder) : List.<Path>of()) {
      if (isOpen(entry) && !Files.isSymbolicLink(entry)) {
        addFolders(entry, all);
      }
    }
  }

  private static void addMatches(Path folder, String step, List<Path> all) throws IOException {
    if (Files.exists(folder.resolve(step))) {
      all.add(folder.resolve(step));
      return;
    }
    try {
      PathMatcher matcher = folder.getFileSystem().getPathMatcher("glob:" + step);
      for (Path entry : entries(folder)) {
        if (matcher.matches(entry.getFileSystem().getPath(FileNames.name(entry)))) {
          all.add(entry);
        }
      }
    } catch (PatternSyntaxException e) {
      throw new IOException(
          "there is no such file, and it is no pattern: " + e.getDescription(), e);
    }
  }

  static List<Path> entries(Path folder) throws IOException {
    Problems.checkInterrupt();
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    }
  }
}
