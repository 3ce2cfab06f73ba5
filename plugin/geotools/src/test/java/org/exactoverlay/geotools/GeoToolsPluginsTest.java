package org.exactoverlay.geotools;

import static org.exactoverlay.geotools.Layers.box;
import static org.exactoverlay.geotools.Layers.layer;
import static org.exactoverlay.geotools.Layers.rows;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import org.exactoverlay.InvalidInput;
import org.geotools.api.feature.type.Name;
import org.geotools.api.filter.FilterFactory;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.util.DefaultProgressListener;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.feature.NameImpl;
import org.geotools.filter.text.ecql.ECQL;
import org.geotools.process.ProcessException;
import org.geotools.process.Processors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What GeoTools finds and drives by itself: processes, functions and progress listeners. */
class GeoToolsPluginsTest {
  private final SimpleFeatureCollection a =
      layer(
          "a", "name:String,pop:Integer", box(0, 0, 4, 2), "west", 80, box(4, 0, 8, 2), "east", 8);
  private final SimpleFeatureCollection b = layer("b", "zone:String", box(3, 1, 6, 4), "z");

  private static Map<String, Object> execute(String name, Map<String, Object> inputs) {
    return Processors.createProcess(new NameImpl("exact", name)).execute(inputs, null);
  }

  @ParameterizedTest
  @CsvSource({
    "Intersection, 2",
    "Union, 5",
    "Identity, 4",
    "Difference, 2",
    "SymDifference, 3",
    "Clip, 2",
    "Update, 3",
    "Tabulate, 2",
    "Dissolve, 1",
    "Flatten, 2",
    "Split, 4",
    "Crossings, 4",
    "Join, 2",
    "Clean, 2",
    "Check, 0"
  })
  void everyOperationIsAProcessThatGivesWhatItDescribes(String process, int rows) {
    Name name = new NameImpl("exact", process);
    boolean two = Processors.getParameterInfo(name).containsKey("overlay");
    Map<String, Object> out =
        execute(process, two ? Map.of("features", a, "overlay", b) : Map.of("features", a));
    assertEquals(rows, ((SimpleFeatureCollection) out.get("result")).size());
    assertEquals(
        new TreeSet<>(Processors.getResultInfo(name, null).keySet()), new TreeSet<>(out.keySet()));
  }

  @Test
  void aProcessTakesOptionsAndSeveralOverlays() {
    Map<String, Object> inputs =
        Map.of(
            "features",
            a,
            "overlay",
            List.of(b, b),
            "fields",
            "name",
            "apportion",
            List.of("pop"),
            "keepIds",
            true,
            "invalid",
            InvalidInput.FAIL,
            "minWidth",
            "1cm");
    assertEquals(
        List.of("1.0 1 west 10.0 1 z 1 z", "2.0 2 east 2.0 1 z 1 z"),
        rows((SimpleFeatureCollection) execute("Intersection", inputs).get("result")));
  }

  @Test
  void aProcessRefusesMissingAndUnknownInputs() {
    assertEquals(
        "Clip needs the input 'overlay'",
        assertThrows(ProcessException.class, () -> execute("Clip", Map.of("features", a)))
            .getMessage());
    assertThrows(
        ProcessException.class, () -> execute("Check", Map.of("features", a, "by", "name")));
  }

  @Test
  void aProcessIsAlsoARenderingTransformation() {
    FilterFactory ff = CommonFactoryFinder.getFilterFactory();
    Object result =
        ff.function(
                new NameImpl("exact", "Dissolve"), ff.function("parameter", ff.literal("features")))
            .evaluate(a);
    assertEquals(List.of("16.0 west 80"), rows((SimpleFeatureCollection) result));
  }

  @ParameterizedTest
  @CsvSource({
    "exactIntersection, 1",
    "exactUnion, 16",
    "exactDifference, 7",
    "exactSymDifference, 15"
  })
  void geometryOperationsAreCqlFunctions(String function, double area) throws Exception {
    String call = function + "(geom, POLYGON((3 1, 6 1, 6 4, 3 4, 3 1)))";
    assertEquals(area, ECQL.toExpression("area(" + call + ")").evaluate(DataUtilities.first(a)));
    assertNull(
        ECQL.toExpression(call).evaluate(DataUtilities.first(layer("n", "", (Object) null))));
  }

  @Test
  void unaryUnionIsACqlFunction() throws Exception {
    String cql = "numGeometries(exactUnaryUnion(MULTILINESTRING((0 0, 2 2), (0 2, 2 0))))";
    assertEquals(4, ECQL.toExpression(cql).evaluate(null));
  }

  @Test
  void aListenerHearsProgressAndWarnings() {
    List<Float> heard = new ArrayList<>();
    DefaultProgressListener listener =
        new DefaultProgressListener() {
          @Override
          public void progress(float percent) {
            heard.add(percent);
          }
        };
    OverlayLayer bare =
        OverlayLayer.of(layer((CoordinateReferenceSystem) null, "bare", "", box(1, 1, 5, 5)));
    OverlayLayer.of(a).union(bare).listener(listener).run();
    assertEquals(heard.stream().sorted().toList(), heard);
    assertTrue(heard.get(0) < 100 && heard.get(heard.size() - 1) == 100, heard.toString());
    assertTrue(listener.isCompleted());
    assertEquals(1, listener.getWarnings().size());
  }

  @Test
  void aListenerCancelsTheEngineInMidRun() {
    DefaultProgressListener listener =
        new DefaultProgressListener() {
          @Override
          public void progress(float percent) {
            setCanceled(true);
          }
        };
    FeatureOverlay overlay = OverlayLayer.of(a).union(OverlayLayer.of(b)).listener(listener);
    assertThrows(CancellationException.class, overlay::run);
    assertFalse(listener.isCompleted());
    assertNull(
        Processors.createProcess(new NameImpl("exact", "Dissolve"))
            .execute(Map.of("features", a), listener));
  }
}
