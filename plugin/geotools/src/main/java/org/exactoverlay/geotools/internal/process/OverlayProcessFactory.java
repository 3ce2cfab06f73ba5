package org.exactoverlay.geotools.internal.process;

import java.awt.RenderingHints;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.api.util.InternationalString;
import org.geotools.feature.NameImpl;
import org.geotools.process.ProcessFactory;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;

/** Offers every layer operation to {@code Processors}, in the namespace {@code exact}. */
public final class OverlayProcessFactory implements ProcessFactory {
  private static final String NAMESPACE = "exact";

  @Override
  public InternationalString getTitle() {
    return new SimpleInternationalString("Exact Overlay");
  }

  @Override
  public Set<Name> getNames() {
    Set<Name> names = new LinkedHashSet<>();
    for (OverlayProcess process : OverlayProcess.values()) {
      names.add(new NameImpl(NAMESPACE, process.title));
    }
    return names;
  }

  @Override
  public InternationalString getTitle(Name name) {
    return new SimpleInternationalString(create(name).title);
  }

  @Override
  public InternationalString getDescription(Name name) {
    return new SimpleInternationalString(create(name).description);
  }

  @Override
  public Map<String, Parameter<?>> getParameterInfo(Name name) {
    return ProcessParameters.inputs(create(name));
  }

  @Override
  public Map<String, Parameter<?>> getResultInfo(Name name, @Nullable Map<String, Object> inputs) {
    return ProcessParameters.outputs();
  }

  @Override
  public OverlayProcess create(Name name) {
    for (OverlayProcess process : OverlayProcess.values()) {
      if (process.title.equals(name.getLocalPart())) {
        return process;
      }
    }
    throw new IllegalArgumentException("There is no process " + name);
  }

  @Override
  public boolean supportsProgress(Name name) {
    return true;
  }

  @Override
  public String getVersion(Name name) {
    return "1.0.0";
  }

  @Override
  public boolean isAvailable() {
    return true;
  }

  @Override
  public Map<RenderingHints.Key, ?> getImplementationHints() {
    return Map.of();
  }
}
