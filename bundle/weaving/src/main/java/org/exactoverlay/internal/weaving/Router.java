package org.exactoverlay.internal.weaving;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import org.exactoverlay.Operation;
import org.exactoverlay.OverlayOptions;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.operation.overlayng.OverlayNG;

/** Answers the calls of woven JTS methods with the engine, under each method's own contract. */
public final class Router implements BiFunction<String, Object[], @Nullable Geometry> {
  private final OverlayOptions options;
  private final UnionContract unions;

  /** Every routed call runs with these options. */
  public Router(OverlayOptions options) {
    this.options = options;
    unions = new UnionContract(options);
  }

  /** For the agent, which cannot name the engine's types. */
  public Router(int threads) {
    this(OverlayOptions.defaults().withThreads(threads));
  }

  /** The result, or null where there is nothing to compute and JTS's own answer stands. */
  @Override
  public @Nullable Geometry apply(String route, Object[] arguments) {
    // JTS ignores interrupts, so its callers expect a result and their flag as it was.
    boolean interrupted = false;
    try {
      while (true) {
        interrupted |= Thread.interrupted();
        try {
          return answer(Route.valueOf(route), arguments);
        } catch (CancellationException e) {
          if (!Thread.currentThread().isInterrupted()) {
            throw e;
          }
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private @Nullable Geometry answer(Route route, Object[] arguments) {
    return switch (route) {
      case CLASSIC_UNION -> unions.classic(operands(arguments));
      case ROBUST_UNION -> unions.robust(operands(arguments));
      case NG_UNION ->
          unions.inModel(operands(arguments), (PrecisionModel) arguments[arguments.length - 1]);
      case CLASSIC_OVERLAY, OVERLAY_OP, ROBUST_OVERLAY, NG_OVERLAY -> overlay(route, arguments);
    };
  }

  private @Nullable Geometry overlay(Route route, Object[] arguments) {
    Operation operation = operation((Integer) arguments[2]);
    if (operation == null) {
      return null;
    }
    Geometry a = (Geometry) arguments[0];
    Geometry b = (Geometry) arguments[1];
    if (route == Route.CLASSIC_OVERLAY || route == Route.OVERLAY_OP) {
      return new ClassicContract(options).overlay(a, b, operation);
    }
    if (route == Route.ROBUST_OVERLAY) {
      return new NgContract(options, a.getPrecisionModel()).overlay(a, b, operation);
    }
    // A noder of the caller's, or a request to see the graph's edges, is about JTS's own graph.
    if (arguments[4] != null || (Boolean) arguments[7] || (Boolean) arguments[8]) {
      return null;
    }
    NgContract contract =
        new NgContract(options.withStrict((Boolean) arguments[5]), (PrecisionModel) arguments[3]);
    return (Boolean) arguments[6]
        ? contract.areas(a, b, operation)
        : contract.overlay(a, b, operation);
  }

  private static List<Geometry> operands(Object[] arguments) {
    return arguments[0] instanceof Collection<?> many
        ? many.stream().map(Geometry.class::cast).toList()
        : List.of((Geometry) arguments[0]);
  }

  /** The classic overlay and OverlayNG share these codes. */
  private static @Nullable Operation operation(int code) {
    return switch (code) {
      case OverlayNG.INTERSECTION -> Operation.INTERSECTION;
      case OverlayNG.UNION -> Operation.UNION;
      case OverlayNG.DIFFERENCE -> Operation.DIFFERENCE;
      case OverlayNG.SYMDIFFERENCE -> Operation.SYM_DIFFERENCE;
      default -> null;
    };
  }
}
