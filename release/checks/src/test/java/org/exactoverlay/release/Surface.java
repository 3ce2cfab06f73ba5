package org.exactoverlay.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.feature.type.Name;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.process.ProcessFactory;
import org.geotools.process.Processors;

/**
 * What programs and scripts can rely on, one fact to a line. With the jars of a release on the
 * class path, {@link #main} prints that release's baseline.
 */
public final class Surface {
  private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z][-a-z]+)  ");
  private static final Pattern FLAG = Pattern.compile("(?m)^  (?:(-\\w), |    )(--[-a-z]+=?)");
  private static final Pattern EVENT = Pattern.compile("\"event\": ?\"(\\w+)\"");

  private Surface() {}

  /** Takes an empty folder to work in. */
  public static void main(String[] args) throws Exception {
    all(Path.of(args[0])).forEach(System.out::println);
  }

  static Set<String> all(Path folder) throws Exception {
    Set<String> facts = new TreeSet<>(JavaSurface.ofClassPath());
    addFlags(facts, folder);
    addEvents(facts, folder);
    addProcesses(facts);
    return facts;
  }

  private static void addFlags(Set<String> facts, Path folder) throws Exception {
    for (Matcher command = COMMAND.matcher(run(folder, "--help")); command.find(); ) {
      for (Matcher flag = FLAG.matcher(run(folder, command.group(1), "--help")); flag.find(); ) {
        facts.add("command " + command.group(1) + " has " + flag.group(2));
        if (flag.group(1) != null) {
          facts.add(
              "command " + command.group(1) + " has " + flag.group(1) + " for " + flag.group(2));
        }
      }
    }
  }

  /**
   * A bow tie and a layer with no CRS raise every event but the error, which the second run does.
   */
  private static void addEvents(Set<String> facts, Path folder) throws Exception {
    Files.writeString(
        folder.resolve("a.csv"), "WKT,n\n\"POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))\",1\n");
    String words = "union a.csv a.csv -o out.csv --invalid repair --device cpu --progress json";
    for (String line :
        (run(folder, words.split(" ")) + run(folder, words.split(" "))).lines().toList()) {
      Matcher event = EVENT.matcher(line);
      try (JsonParser json = new JsonFactory().createParser(event.find() ? line : "")) {
        for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
          if (token == JsonToken.FIELD_NAME) {
            String path = json.getParsingContext().pathAsPointer().toString();
            facts.add("event " + event.group(1) + " has " + path.replaceAll("/\\d+", ""));
          }
        }
      }
    }
  }

  private static void addProcesses(Set<String> facts) {
    for (ProcessFactory factory : Processors.getProcessFactories()) {
      for (Name name : factory.getNames()) {
        if ("exact".equals(name.getNamespaceURI())) {
          String process = "process " + name;
          factory
              .getParameterInfo(name)
              .forEach(
                  (key, p) -> facts.add(process + " takes " + key + ": " + p.getType().getName()));
          factory
              .getResultInfo(name, null)
              .forEach(
                  (key, p) -> facts.add(process + " gives " + key + ": " + p.getType().getName()));
        }
      }
    }
    CommonFactoryFinder.getFunctionFactories(null).stream()
        .flatMap(factory -> factory.getFunctionNames().stream())
        .filter(function -> function.getName().startsWith("exact"))
        .forEach(function -> facts.add("function " + function.getName() + " exists"));
  }

  private static String run(Path folder, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")));
    command.add("org.exactoverlay.cli.Main");
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    process.waitFor();
    return output;
  }
}
