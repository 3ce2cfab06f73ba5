package org.exactoverlay.cli.internal.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.exactoverlay.cli.internal.arguments.Request;
import org.exactoverlay.formats.LayerFile;
import org.exactoverlay.formats.LayerFiles;
import org.geotools.api.feature.type.AttributeDescriptor;

/** The slips that are made with layers of many files. */
final class ManyFiles {
  /** So many layers with the same fields, and no other, are seldom typed one by one. */
  private static final int MANY_LAYERS = 4;

  private ManyFiles() {}

  /**
   * Throws if an output would take a companion from a file, or a table from {@code --layer '*'}.
   */
  static void checkOutputs(Request request, int layer, List<Path> files) throws IOException {
    boolean everyLayer = request.value("--layer", layer).equals(Optional.of("*"));
    for (Path output : new Outputs(request).paths()) {
      List<Path> written = LayerFiles.files(plain(output));
      for (Path file : files) {
        boolean same = everyLayer && Files.exists(output) && Files.isSameFile(file, output);
        if (same
            || (stem(file).equalsIgnoreCase(stem(output))
                && LayerFiles.isMany(request.inputs.get(layer))
                && !Collections.disjoint(written, LayerFiles.files(plain(file))))) {
          throw new IOException(
              "Writing %s would replace part of the input %s. Choose another file."
                  .formatted(output, file));
        }
      }
    }
  }

  static List<String> warnings(Request request, List<LayerFile> layers) {
    List<String> warnings = new ArrayList<>();
    for (Path input : request.inputs) {
      for (Path output : new Outputs(request).paths()) {
        if (Files.isDirectory(input)
            && !Files.exists(output)
            && plain(output).startsWith(plain(input))) {
          warnings.add(
              "%s lies in the input folder %s, so a run with another output may read it as input."
                  .formatted(output, input));
        }
      }
    }
    List<Path> inputs = request.inputs;
    IntPredicate sibling = i -> areSiblings(inputs.get(i - 1), inputs.get(i));
    IntPredicate twin =
        i -> sibling.test(i) && fields(layers.get(i - 1)).equals(fields(layers.get(i)));
    if (inputs.size() > 2) {
      firstRun(inputs, twin, run -> run.size() < inputs.size() || run.size() >= MANY_LAYERS)
          .or(() -> firstRun(inputs, sibling, run -> hasFolderToItself(run, inputs)))
          .map(ManyFiles::advice)
          .ifPresent(warnings::add);
    }
    return warnings;
  }

  /** Inputs that each follow on from the last, and are all that some pattern would match. */
  private static Optional<List<Path>> firstRun(
      List<Path> inputs, IntPredicate followsOn, Predicate<List<Path>> suspect) {
    for (int from = 0, to = 1; to <= inputs.size(); to++) {
      if (to == inputs.size() || !followsOn.test(to)) {
        List<Path> run = inputs.subList(from, to);
        if (run.size() > 1 && suspect.test(run) && leavesNoneOut(run)) {
          return Optional.of(run);
        }
        from = to;
      }
    }
    return Optional.empty();
  }

  private static String advice(List<Path> run) {
    return ("The %s files from %s to %s are taken as separate layers. If the shell expanded a"
            + " pattern, put that in quotes, as in '*%s', to read them as one.")
        .formatted(run.size(), run.get(0), run.get(run.size() - 1), extension(run.get(0)));
  }

  /** Files of one format in one folder, or in folders named {@code key=value} side by side. */
  private static boolean areSiblings(Path a, Path b) {
    return !a.equals(b)
        && Files.isRegularFile(a)
        && Files.isRegularFile(b)
        && extension(a).equals(extension(b))
        && home(a).equals(home(b));
  }

  private static boolean hasFolderToItself(List<Path> run, List<Path> inputs) {
    Path home = home(run.get(0));
    return run.size() < inputs.size()
        && inputs.stream().filter(input -> home(input).equals(home)).count() == run.size();
  }

  private static boolean leavesNoneOut(List<Path> run) {
    String start = name(run.get(0));
    for (Path file : run) {
      while (!name(file).startsWith(start)) {
        start = start.substring(0, start.length() - 1);
      }
    }
    String common = start;
    List<Path> given = run.stream().map(ManyFiles::plain).toList();
    try (Stream<Path> all = Files.list(folder(run.get(0)))) {
      return all.filter(file -> name(file).startsWith(common) && !name(file).startsWith("."))
          .filter(file -> extension(file).equals(extension(run.get(0))))
          .allMatch(given::contains);
    } catch (IOException unlisted) {
      // Then the shell could not list it either.
      return false;
    }
  }

  private static List<String> fields(LayerFile layer) {
    return layer.featuresWithoutCrs().getSchema().getAttributeDescriptors().stream()
        .map(AttributeDescriptor::getLocalName)
        .toList();
  }

  private static Path home(Path file) {
    Path folder = folder(file);
    while (name(folder).contains("=")) {
      folder = folder(folder);
    }
    return folder;
  }

  private static Path folder(Path file) {
    return Objects.requireNonNullElse(plain(file).getParent(), file);
  }

  private static Path plain(Path path) {
    return path.toAbsolutePath().normalize();
  }

  private static String name(Path path) {
    return Objects.toString(path.getFileName(), "");
  }

  private static String stem(Path path) {
    return name(path).substring(0, name(path).length() - extension(path).length());
  }

  /** With its full stop. */
  private static String extension(Path path) {
    int dot = name(path).lastIndexOf('.');
    return dot < 0 ? "" : name(path).substring(dot);
  }
}
