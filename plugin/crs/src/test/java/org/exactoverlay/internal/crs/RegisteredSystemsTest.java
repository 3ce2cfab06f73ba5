package org.exactoverlay.internal.crs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.exactoverlay.internal.crs.definition.CrsException;
import org.exactoverlay.internal.crs.definition.Definition;
import org.exactoverlay.internal.crs.projection.Projector;
import org.exactoverlay.internal.crs.text.ProjJsonWriter;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Registered systems in each spelling that PROJ gives them, against PROJ's coordinates. This takes
 * a sample; {@code -Dcrs.step=1} takes them all.
 */
class RegisteredSystemsTest {
  private record Sample(
      String code, double[] place, double[] point, String esri, List<String> texts) {
    Definition system() {
      return Spellings.read(code);
    }

    boolean isComputed() {
      try {
        return new Projector(system()).domain() != null && !Double.isNaN(point[0]);
      } catch (CrsException refused) {
        return false;
      }
    }

    double metresFrom(double[] other) {
      Definition system = system();
      return Math.hypot(point[0] - other[0], point[1] - other[1])
          * system.unit()
          * (system.isGeographic() ? 111e3 : 1);
    }
  }

  @TempDir static Path folder;
  private static List<Sample> samples;

  @BeforeAll
  static void askProj() throws Exception {
    samples =
        Proj.run(folder, "systems", System.getProperty("crs.step", "100")).stream()
            .map(
                row ->
                    new Sample(
                        row[0],
                        Proj.numbers(row[1], row[2]),
                        Proj.numbers(row[3], row[4]),
                        row[5],
                        Stream.of(row[0], row[5], row[6], row[7], row[8])
                            .filter(text -> !text.isEmpty())
                            .toList()))
            .toList();
  }

  private static double[] image(Definition system, double[] place) {
    Projector projector = new Projector(system);
    double[] point = {projector.domain().near(place[0]), place[1]};
    projector.forward(point);
    return point;
  }

  @Test
  void everySpellingPutsAPointWherePROJDoes() {
    List<String> wrong = new ArrayList<>();
    List<Sample> computed = samples.stream().filter(Sample::isComputed).toList();
    for (Sample sample : computed) {
      for (String text : sample.texts()) {
        Definition read = Spellings.read(text);
        double miss = sample.metresFrom(image(read, sample.place()));
        // Esri lists some of EPSG's datums again, under the same name and a code of its own.
        String datum = sample.system().datum().code();
        boolean sameDatum =
            datum.startsWith("ESRI")
                ? read.datum().code() != null
                : datum.equals(read.datum().code());
        if (!(miss < 0.05) || !sameDatum) {
          wrong.add(
              sample.code() + " by " + miss + " m, on " + read.datum().code() + ", as " + text);
        }
      }
    }
    assertEquals("", String.join("\n", wrong));
    assertTrue(computed.size() > 0.8 * samples.size(), computed.size() + " of " + samples.size());
  }

  @Test
  void whatWeWriteMeansTheSameToPROJ() throws Exception {
    List<Sample> asked = new ArrayList<>();
    List<Proj.Question> questions = new ArrayList<>();
    for (Sample sample : samples.stream().filter(Sample::isComputed).toList()) {
      Definition system = sample.system();
      // Without its code and name, PROJ has only the figures to go by.
      Definition bare =
          new Definition(
              "bare", null, system.base(), system.projection(), system.unit(), system.axes(), null);
      for (Optional<String> text :
          List.of(
              Spellings.wkt(system),
              Spellings.prj(bare),
              Spellings.wkt(bare),
              Optional.of(ProjJsonWriter.write(bare)))) {
        text.ifPresent(each -> questions.add(new Proj.Question(each, sample.place())));
        text.ifPresent(each -> asked.add(sample));
      }
    }
    List<double[]> answers = Proj.project(folder, questions);
    List<String> wrong = new ArrayList<>();
    for (int i = 0; i < asked.size(); i++) {
      double miss = asked.get(i).metresFrom(answers.get(i));
      if (!(miss < 0.05)) {
        wrong.add(asked.get(i).code() + " by " + miss + " m as " + questions.get(i).crs());
      }
    }
    assertEquals("", String.join("\n", wrong));
  }

  @Test
  void ourPrjIsGdals() {
    List<String> different = new ArrayList<>();
    for (Sample sample : samples) {
      if (sample.code().startsWith("EPSG") && sample.isComputed() && !sample.esri().isEmpty()) {
        String ours = Spellings.prj(sample.system()).orElse("");
        if (!rounded(ours).equals(rounded(sample.esri()))) {
          different.add(sample.code() + "\n " + ours + "\n " + sample.esri());
        }
      }
    }
    assertEquals("", String.join("\n", different));
  }

  /**
   * GDAL has Esri's name for a unit in some files and EPSG's in others; programs go by its size.
   */
  private static String rounded(String wkt) {
    return Pattern.compile("(?<=,)-?\\d+\\.\\d+")
        .matcher(wkt.replaceAll("UNIT\\[\"[^\"]*\"", "UNIT["))
        .replaceAll(number -> "" + (float) Double.parseDouble(number.group()));
  }
}
