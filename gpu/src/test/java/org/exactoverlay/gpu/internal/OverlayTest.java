package org.exactoverlay.gpu.internal;

import static jcuda.driver.CUresult.CUDA_ERROR_ILLEGAL_ADDRESS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.exactoverlay.Device;
import org.exactoverlay.DeviceException;
import org.exactoverlay.ExactOverlay;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.LayerResult;
import org.exactoverlay.Operation;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.Piece;
import org.exactoverlay.ProgressMonitor;
import org.exactoverlay.SegmentIntersections;
import org.exactoverlay.Stage;
import org.exactoverlay.internal.arrangement.filter.Filters;
import org.exactoverlay.testkit.AreaCase;
import org.exactoverlay.testkit.Cases;
import org.exactoverlay.testkit.Layer;
import org.exactoverlay.testkit.Workload;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.io.WKBWriter;

/** Whole overlays: {@link AuditedProvider} checks each answer, and the results have equal bits. */
class OverlayTest {
  private static final List<Device> DEVICES = List.of(Device.CUDA, Device.OPENCL);

  @BeforeEach
  void reset() {
    StandIn.reset();
    AuditedProvider.VERDICTS.reset();
    AuditedProvider.CROSSINGS.reset();
    AuditedProvider.SIDES.reset();
  }

  @AfterEach
  void restoreTheLimit() {
    System.clearProperty(Filters.AUTO_QUESTIONS_PROPERTY);
  }

  private static OverlayOptions on(Device device) {
    if (DEVICES.contains(device)) {
      TestDevices.require(device);
    }
    return OverlayOptions.defaults().withDevice(device);
  }

  private static LayerResult intersect(List<List<Geometry>> layers, OverlayOptions options) {
    return LayerOverlay.overlay(LayerOperation.INTERSECTION, layers, options);
  }

  private static byte[] bits(Geometry geometry) {
    return new WKBWriter().write(geometry);
  }

  private static void assertSameBits(LayerResult expected, LayerResult actual) {
    assertEquals(expected.pieces().size(), actual.pieces().size());
    for (int i = 0; i < expected.pieces().size(); i++) {
      Piece one = expected.pieces().get(i);
      Piece other = actual.pieces().get(i);
      assertIterableEquals(one.sources(0), other.sources(0));
      assertIterableEquals(one.sources(1), other.sources(1));
      assertArrayEquals(bits(one.geometry()), bits(other.geometry()), "piece " + i);
    }
  }

  static Stream<Workload> workloads() {
    return Boolean.getBoolean("gpu.allWorkloads")
        ? Stream.of(Workload.values())
        : Stream.of(Workload.COUNTY_AQUIFER);
  }

  @ParameterizedTest
  @MethodSource
  void workloads(Workload workload) {
    List<List<Geometry>> layers = List.of(workload.a().read(), workload.b().read());
    LayerResult expected = intersect(layers, on(Device.CPU));
    double area = expected.pieces().stream().mapToDouble(p -> p.geometry().getArea()).sum();
    assertEquals(workload.area(), area, workload.tolerance());
    for (Device device : DEVICES) {
      LayerResult actual = intersect(layers, on(device));
      assertSameBits(expected, actual);
      assertTrue(
          actual.report().device().startsWith(DetectedDevice.api(device)),
          actual.report().device());
      long verdicts = AuditedProvider.VERDICTS.sumThenReset();
      long crossings = AuditedProvider.CROSSINGS.sumThenReset();
      assertTrue(verdicts > 0 && crossings >= actual.report().crossings());
      System.out.printf(
          "%s on %s: %,d verdicts and %,d crossings audited%n",
          workload, device, verdicts, crossings);
    }
    StandIn.assertNothingHeld();
  }

  @ParameterizedTest
  @EnumSource
  void autoStaysOnTheCpuForTheReferenceWorkloads(Workload workload) {
    long starts = StandIn.get("cuInit");
    LayerResult result =
        intersect(List.of(workload.a().read(), workload.b().read()), on(Device.AUTO));
    assertEquals("CPU", result.report().device());
    assertEquals(starts, StandIn.get("cuInit"));
    System.out.printf("%s: %,d candidate pairs%n", workload, result.report().candidatePairs());
  }

  @Test
  void autoMovesToTheDeviceWhenTheFilterHasEnoughWork() {
    // Each red segment crosses each blue one.
    int count = 2300;
    double[] red = new double[4 * count];
    double[] blue = new double[4 * count];
    for (int i = 0; i < count; i++) {
      System.arraycopy(new double[] {-9, i + 0.1, count + 9, i + 0.3}, 0, red, 4 * i, 4);
      System.arraycopy(new double[] {i + 0.2, -9, i + 0.7, count + 9}, 0, blue, 4 * i, 4);
    }
    long before = StandIn.get("classify_pairs");
    int[] pairs = SegmentIntersections.between(red, blue, on(Device.AUTO).withThreads(1));
    assertEquals(2 * count * count, pairs.length);
    assertTrue(StandIn.get("classify_pairs") - before > 200_000);
    StandIn.assertNothingHeld();
  }

  @Test
  void nearDegenerateAndReportedCases() {
    List<OverlayOptions> devices = DEVICES.stream().map(OverlayTest::on).toList();
    List<AreaCase> cases = new ArrayList<>(Cases.nearDegenerate());
    cases.addAll(Cases.reported());
    for (AreaCase pair : cases) {
      for (Operation operation : Operation.values()) {
        byte[] expected =
            bits(ExactOverlay.overlay(pair.a(), pair.b(), operation, on(Device.CPU)).geometry());
        for (OverlayOptions options : devices) {
          assertArrayEquals(
              expected,
              bits(ExactOverlay.overlay(pair.a(), pair.b(), operation, options).geometry()),
              pair + " " + operation + " on " + options.device());
        }
      }
    }
    assertTrue(AuditedProvider.VERDICTS.sum() > cases.size());
  }

  @ParameterizedTest
  @EnumSource(names = {"CUDA", "OPENCL"})
  void pointsAreLocatedOnTheDevice(Device device) {
    List<Geometry> counties = Layer.COUNTIES.read();
    GeometryFactory factory = new GeometryFactory();
    Random random = new Random(5);
    List<Geometry> points = new ArrayList<>();
    for (Geometry county : counties) {
      // On a vertex, within an ulp of an edge, and anywhere near.
      Coordinate[] ring = county.getCoordinates();
      if (ring.length > 1) {
        Coordinate middle =
            new Coordinate((ring[0].x + ring[1].x) / 2, (ring[0].y + ring[1].y) / 2);
        points.add(factory.createPoint(ring[0]));
        points.add(factory.createPoint(middle));
        points.add(factory.createPoint(new Coordinate(middle.x + random.nextGaussian(), middle.y)));
      }
    }
    // A layer operation locates its points without an arrangement, and so without a device.
    Geometry all = factory.buildGeometry(points);
    Geometry land = factory.createGeometryCollection(counties.toArray(Geometry[]::new));
    assertEquals(
        ExactOverlay.overlay(all, land, Operation.INTERSECTION, on(Device.CPU)).geometry(),
        ExactOverlay.overlay(all, land, Operation.INTERSECTION, on(device)).geometry());
    assertTrue(AuditedProvider.SIDES.sum() > 0);
  }

  @Test
  void cancellingInMidBatchFreesTheDevice() {
    List<List<Geometry>> layers = List.of(Layer.COUNTIES.read(), Layer.AQUIFERS.read());
    ProgressMonitor impatient =
        new ProgressMonitor() {
          @Override
          public void progress(Stage stage, double fraction) {}

          @Override
          public boolean isCancelled() {
            return StandIn.get("streams") > 0;
          }
        };
    assertThrows(
        CancellationException.class,
        () -> intersect(layers, on(Device.CUDA).withMonitor(impatient)));
    StandIn.assertNothingHeld();
  }

  @Test
  void aFaultInMidRunIsAWarningForAutoAndAnErrorByName() {
    System.setProperty(Filters.AUTO_QUESTIONS_PROPERTY, "1000");
    GeometryFactory factory = new GeometryFactory();
    List<List<Geometry>> layers = new ArrayList<>();
    for (int shift = 0; shift < 2; shift++) {
      Coordinate[] ring = new Coordinate[600_001];
      for (int i = 0; i < ring.length; i++) {
        double angle = 2 * Math.PI * (i % (ring.length - 1)) / (ring.length - 1);
        ring[i] = new Coordinate(Math.cos(angle) + shift * 1e-6, Math.sin(angle));
      }
      layers.add(List.of(factory.createPolygon(ring)));
    }
    StandIn.fail("cuMemcpyDtoHAsync", 4, CUDA_ERROR_ILLEGAL_ADDRESS);
    LayerResult recovered = intersect(layers, on(Device.AUTO));
    assertEquals(1, recovered.report().warnings().size(), recovered.report().warnings().toString());
    assertTrue(recovered.report().device().startsWith("CPU"), recovered.report().device());
    assertSameBits(intersect(layers, on(Device.CPU)), recovered);

    StandIn.fail("cuMemcpyDtoHAsync", 4, CUDA_ERROR_ILLEGAL_ADDRESS);
    assertThrows(DeviceException.class, () -> intersect(layers, on(Device.CUDA)));
    StandIn.assertNothingHeld();
  }
}
