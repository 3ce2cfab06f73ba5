package org.exactoverlay.geotools.internal.process;

import java.util.List;
import java.util.function.BinaryOperator;
import org.exactoverlay.ExactOverlay;
import org.geotools.api.feature.type.Name;
import org.geotools.api.filter.capability.FunctionName;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.filter.expression.Function;
import org.geotools.api.filter.expression.Literal;
import org.geotools.api.parameter.Parameter;
import org.geotools.filter.FunctionFactory;
import org.geotools.filter.FunctionImpl;
import org.geotools.filter.capability.FunctionNameImpl;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** The geometry operations as filter functions, for CQL, styles and transforms. */
public final class OverlayFunctionFactory implements FunctionFactory {
  /** An operation of one argument gets it twice. */
  private record Definition(FunctionName name, BinaryOperator<Geometry> operation) {}

  private final List<Definition> definitions =
      List.of(
          define("exactIntersection", ExactOverlay::intersection, "a", "b"),
          define("exactUnion", ExactOverlay::union, "a", "b"),
          define("exactDifference", ExactOverlay::difference, "a", "b"),
          define("exactSymDifference", ExactOverlay::symDifference, "a", "b"),
          define("exactUnaryUnion", (geometry, same) -> ExactOverlay.union(geometry), "geometry"));

  private static Definition define(
      String name, BinaryOperator<Geometry> operation, String... arguments) {
    Parameter<?>[] parameters = new Parameter<?>[arguments.length];
    for (int i = 0; i < arguments.length; i++) {
      parameters[i] = FunctionNameImpl.parameter(arguments[i], Geometry.class);
    }
    return new Definition(new FunctionNameImpl(name, Geometry.class, parameters), operation);
  }

  @Override
  public List<FunctionName> getFunctionNames() {
    return definitions.stream().map(Definition::name).toList();
  }

  @Override
  public @Nullable Function function(Name name, List<Expression> args, @Nullable Literal fallback) {
    return name.getNamespaceURI() == null ? function(name.getLocalPart(), args, fallback) : null;
  }

  @Override
  public @Nullable Function function(
      String name, List<Expression> args, @Nullable Literal fallback) {
    for (Definition definition : definitions) {
      if (definition.name.getName().equalsIgnoreCase(name)) {
        return new Call(definition, args, fallback);
      }
    }
    return null;
  }

  private static final class Call extends FunctionImpl {
    private final BinaryOperator<Geometry> operation;

    Call(Definition definition, List<Expression> args, @Nullable Literal fallback) {
      operation = definition.operation;
      functionName = definition.name;
      if (args.size() != functionName.getArgumentCount()) {
        throw new IllegalArgumentException(
            functionName.getName() + " takes the arguments " + functionName.getArgumentNames());
      }
      setName(functionName.getName());
      setParameters(args);
      setFallbackValue(fallback);
    }

    /** Null where an argument is, as in SQL. */
    @Override
    public @Nullable Object evaluate(@Nullable Object feature) {
      List<Expression> args = getParameters();
      Geometry a = args.get(0).evaluate(feature, Geometry.class);
      Geometry b = args.size() == 1 ? a : args.get(1).evaluate(feature, Geometry.class);
      return a == null || b == null ? null : operation.apply(a, b);
    }
  }
}
