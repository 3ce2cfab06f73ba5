package org.exactoverlay.geotools.internal.process;

import java.awt.RenderingHints;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.exactoverlay.catalogue.Tool;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.api.util.InternationalString;
import org.geotools.feature.NameImpl;
import org.geotools.process.Process;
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
    for (Tool tool : Tool.values()) {
      names.add(new NameImpl(NAMESPACE, tool.processName()));
    }
    return names;
  }

  @Override
  public InternationalString getTitle(Name name) {
    return new SimpleInternationalString(tool(name).processName());
  }

  @Override
  public InternationalString getDescription(Name name) {
    return new SimpleInternationalString(tool(name).summary());
  }

  @Override
  public Map<String, Parameter<?>> getParameterInfo(Name name) {
    return ProcessParameters.inputs(tool(name));
  }

  @Override
  public Map<String, Parameter<?>> getResultInfo(Name name, @Nullable Map<String, Object> inputs) {
    return ProcessParameters.outputs();
  }

  @Override
  public Process create(Name name) {
    return new OverlayProcess(tool(name));
  }

  private static Tool tool(Name name) {
    for (Tool tool : Tool.values()) {
      if (tool.processName().equals(name.getLocalPart())) {
        return tool;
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
