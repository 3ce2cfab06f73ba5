package org.exactoverlay.internal.crs.definition;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A method and its parameters.
 *
 * @param name the method as it was written
 * @param method null where it, or one of its parameters, is not one that we compute
 * @param values longitudes count from the datum's prime meridian
 * @param others the parameters that the method does not take, as text
 */
public record Projection(
    String name, @Nullable Method method, Map<Parameter, Double> values, String others) {

  /** A parameter that would be ignored, and so misplace the layer, makes the method unknown. */
  public static Projection of(
      String name, @Nullable Method method, Map<Parameter, Double> values, String others) {
    if (method == null) {
      return new Projection(name, null, Map.copyOf(values), others);
    }
    List<Parameter> taken = method.parameters();
    String unused =
        others
            + Stream.of(Parameter.values())
                .filter(
                    p -> !taken.contains(p) && values.getOrDefault(p, p.neutral()) != p.neutral())
                .map(p -> " " + p.name().toLowerCase(Locale.ROOT) + "=" + values.get(p))
                .collect(Collectors.joining());
    return new Projection(name, unused.isEmpty() ? method : null, Map.copyOf(values), unused);
  }

  public double get(Parameter parameter) {
    return values.getOrDefault(parameter, parameter.neutral());
  }

  public Method requireMethod() {
    if (method == null) {
      throw new CrsException(
          "the projection "
              + name
              + (Method.find(name) == null ? "" : " with" + others)
              + " is not one that is known to be computed rightly");
    }
    return method;
  }

  boolean sameAs(@Nullable Projection other) {
    if (other == null
        || method != other.method
        || !others.equals(other.others)
        || (method == null && !Names.key(name).equals(Names.key(other.name)))) {
      return false;
    }
    // A cone's two standard parallels may come in either order.
    boolean crossed =
        agree(Parameter.PARALLEL_1, other.get(Parameter.PARALLEL_2))
            && agree(Parameter.PARALLEL_2, other.get(Parameter.PARALLEL_1));
    return Stream.of(Parameter.values())
        .filter(p -> !(crossed && (p == Parameter.PARALLEL_1 || p == Parameter.PARALLEL_2)))
        .allMatch(p -> agree(p, other.get(p)));
  }

  private boolean agree(Parameter parameter, double value) {
    double gap = get(parameter) - value;
    boolean turns = parameter.kind() == Parameter.Kind.ANGLE;
    return Math.abs(turns ? Math.IEEEremainder(gap, 360) : gap) <= parameter.precision();
  }
}
