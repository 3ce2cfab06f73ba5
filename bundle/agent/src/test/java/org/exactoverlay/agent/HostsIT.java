package org.exactoverlay.agent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.exactoverlay.agent.Call.Entry;
import org.exactoverlay.testkit.AreaCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Geometry;

/** The agent in the kinds of JVM that it meets. */
class HostsIT {
  private static final List<String> KNOWN = List.of("1.18.0", "1.19.0", "1.20.0");
  private static final String BOW_TIE = "POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))";

  @TempDir Path folder;

  @Test
  void eachChildLoadersJtsIsMadeExactAndCanStillBeUnloaded() throws Exception {
    List<AreaCase> cases = AreaCalls.few();
    List<Call> calls = new ArrayList<>(AreaCalls.of(cases, Entry.GEOMETRY));
    calls.addAll(AreaCalls.of(cases, Entry.ROBUST));
    Jvm jvm = deploy(Jvm.AGENT, calls, KNOWN);
    List<AreaCase> twice = new ArrayList<>(cases);
    twice.addAll(cases);
    for (String version : KNOWN) {
      assertEquals(List.of(), AreaCalls.faults(twice, answers(version)), version);
      assertTrue(jvm.output().contains("JTS " + version + " is now exact"), jvm.output());
    }
    assertTrue(jvm.output().contains("Loaders leaked: 0"), jvm.output());
  }

  @Test
  void anUnknownJtsIsLeftAloneWithOneMessage() throws Exception {
    Jvm jvm =
        deploy(
            Jvm.AGENT + "=quiet", AreaCalls.of(AreaCalls.few(), Entry.GEOMETRY), List.of("1.15.0"));
    assertEquals(1, jvm.output().lines().filter(l -> l.contains("1.15.0 is left alone")).count());
    assertTrue(
        answers("1.15.0").stream().anyMatch(a -> a.description().equals("TopologyException")));
  }

  @ParameterizedTest
  @EnumSource(names = {"GEOMETRY_UNARY", "ROBUST_UNARY", "LIST_UNARY", "NG_UNARY"})
  void aUnaryUnionGoesToTheEngineWhole(Entry entry) throws Exception {
    // JTS would copy a lone bow tie as it is, with no binary overlay to route.
    List<Call> calls = List.of(new Call(entry, "UNION", BOW_TIE, "POLYGON EMPTY"));
    Geometry union = Jvm.answers(folder, "1.20.0", calls, Jvm.AGENT).get(0).geometry();
    assertTrue(union.isValid());
    assertEquals(2, union.getArea());
  }

  @ParameterizedTest
  @EnumSource(names = {"OVERLAY_OP", "NG", "NG_IN_MODEL", "NG_STRICT", "REDUCER"})
  void theseReachTheEngineInEveryKnownJts(Entry entry) throws Exception {
    // JTS throws, or loses half of the bow tie.
    String inside = "POLYGON ((0 0, 1 1, 0 2, 0 0))";
    deploy(Jvm.AGENT, List.of(new Call(entry, "UNION", BOW_TIE, inside, 0, 0, 10)), KNOWN);
    for (String version : KNOWN) {
      Geometry result = answers(version).get(0).geometry();
      assertTrue(result.isValid(), version);
      assertEquals(2, result.getArea(), version);
    }
  }

  @Test
  void aCascadedUnionIsMadeOfExactOverlays() throws Exception {
    String strip = "POLYGON ((0 0, 1 0, 1 2, 0 2, 0 0))";
    List<Call> calls = List.of(new Call(Entry.CASCADED, "UNION", BOW_TIE, strip));
    assertEquals("TopologyException", Jvm.answers(folder, "1.20.0", calls).get(0).description());
    assertEquals(3, Jvm.answers(folder, "1.20.0", calls, Jvm.AGENT).get(0).geometry().getArea());
  }

  @Test
  void aSecondCopyOfTheAgentDoesNoHarm() throws Exception {
    List<AreaCase> cases = AreaCalls.few();
    List<Answer> answers =
        Jvm.answers(folder, "1.20.0", AreaCalls.of(cases, Entry.ROBUST), Jvm.AGENT, Jvm.AGENT);
    assertEquals(List.of(), AreaCalls.faults(cases, answers));
  }

  @Test
  void itRunsQuietlyFromAPathWithSpaces() throws Exception {
    Path jar = Files.createDirectory(folder.resolve("my 100% agents")).resolve("agent.jar");
    Files.copy(Jvm.AGENT_JAR, jar);
    List<AreaCase> cases = AreaCalls.few();
    String agent = "-javaagent:" + jar + "=threads=1,quiet";
    Jvm jvm = deploy(agent, AreaCalls.of(cases, Entry.ROBUST), List.of("1.20.0"));
    assertEquals(List.of(), AreaCalls.faults(cases, answers("1.20.0")));
    assertEquals(0, jvm.output().lines().filter(l -> l.startsWith("exact-overlay")).count());
  }

  @Test
  void aMistypedOptionIsNamed() throws Exception {
    Jvm jvm = Jvm.run(folder, List.of(Jvm.AGENT + "=thread=2", "-version"));
    assertEquals(2, jvm.exitCode());
    assertTrue(jvm.output().contains("Cannot read the option \"thread=2\""), jvm.output());
  }

  @Test
  void itShadowsNothingOnTheClassPath() throws Exception {
    try (JarFile jar = new JarFile(Jvm.AGENT_JAR.toFile())) {
      List<String> visible =
          jar.stream()
              .filter(entry -> !entry.isDirectory())
              .map(JarEntry::getName)
              .filter(name -> !name.matches("(META-INF|org/exactoverlay/internal/agent)/.*"))
              .toList();
      assertEquals(List.of(), visible);
    }
  }

  private Jvm deploy(String agent, List<Call> calls, List<String> versions) throws Exception {
    List<String> arguments =
        new ArrayList<>(List.of(agent, "-cp", Jvm.PROGRAMS, WebContainer.class.getName()));
    arguments.add(Jvm.write(folder, calls).toString());
    versions.forEach(version -> arguments.add(Jvm.jts(version).toString()));
    Jvm jvm = Jvm.run(folder, arguments);
    assertEquals(0, jvm.exitCode(), jvm.output());
    return jvm;
  }

  private List<Answer> answers(String version) throws Exception {
    return Answer.read(folder.resolve(Jvm.jts(version).getFileName() + ".answers"));
  }
}
