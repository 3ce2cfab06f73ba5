package org.exactoverlay.geotools;

import static org.exactoverlay.geotools.Layers.box;
import static org.exactoverlay.geotools.Layers.layer;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.exactoverlay.catalogue.Arguments;
import org.exactoverlay.catalogue.Catalogue;
import org.exactoverlay.catalogue.Option;
import org.exactoverlay.catalogue.Tool;
import org.geotools.api.data.Parameter;
import org.geotools.feature.NameImpl;
import org.geotools.process.Processors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The processes, and the binding behind every front end in Java, lack nothing of the catalogue. */
class CatalogueTest {
  @ParameterizedTest
  @EnumSource(Tool.class)
  void everyOptionIsAnInputOfTheToolsProcess(Tool tool) {
    Map<String, Parameter<?>> inputs =
        Processors.getParameterInfo(new NameImpl("exact", tool.processName()));
    assertEquals(tool.mostLayers() > 1, inputs.containsKey("overlay"));
    for (Option option : Catalogue.sharedOptions(tool)) {
      for (int layer : option.layers(tool)) {
        assertTrue(inputs.containsKey(option.processKey(layer)), option.toString());
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Tool.class)
  void everyOptionIsReadWhenTheOverlayIsBuilt(Tool tool) {
    Set<Option> unread = new HashSet<>(Catalogue.sharedOptions(tool));
    Arguments listening =
        new Arguments() {
          @Override
          public Tool tool() {
            return tool;
          }

          @Override
          public List<String> values(Option option, int layer) {
            unread.remove(option);
            return List.of();
          }

          @Override
          public boolean measures() {
            return false;
          }
        };
    OverlayLayer square = OverlayLayer.of(layer("a", "", box(0, 0, 1, 1)));
    FeatureTools.overlay(listening, Collections.nCopies(tool.leastLayers(), square));
    assertEquals(Set.of(), unread);
  }

  @ParameterizedTest
  @CsvSource({
    "Clip, features overlay overlayFields overlayApportion snap fields apportion keepIds invalid"
        + " grid minWidth minArea interpolate",
    "Dissolve, features by fields apportion keepIds invalid grid minWidth minArea interpolate",
    "Tabulate, features overlay by overlayFields overlayApportion snap fields apportion"
  })
  void theInputsOfVersionZeroOneKeepTheirKeys(String process, String keys) {
    Set<String> inputs = Processors.getParameterInfo(new NameImpl("exact", process)).keySet();
    assertTrue(inputs.containsAll(List.of(keys.split(" "))), inputs.toString());
  }
}
