package org.exactoverlay.cli;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;
import java.util.Arrays;
import java.util.Set;
import org.exactoverlay.ExactOverlay;
import org.exactoverlay.catalogue.Catalogue;
import org.exactoverlay.formats.LayerFiles;
import org.exactoverlay.geotools.OverlayLayer;
import org.exactoverlay.gpu.Devices;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;

/** Dependencies point toward the engine, and the engine does its own overlay. */
class ArchitectureTest {
  static {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
  }

  private static final JavaClasses ENGINE = module(ExactOverlay.class);
  private static final JavaClasses GEOTOOLS = module(OverlayLayer.class);
  private static final JavaClasses FORMATS = module(LayerFiles.class);
  private static final JavaClasses GPU = module(Devices.class);
  private static final JavaClasses CLI = module(Main.class);

  private static final DescribedPredicate<JavaClass> JAVA_AND_JTS =
      resideInAnyPackage("java..", "org.jspecify..", "org.locationtech.jts..");

  private static final Set<String> OVERLAY_METHODS =
      Set.of("intersection", "union", "difference", "symDifference", "buffer");

  private static final ArchRule NO_OVERLAY_CLASSES =
      noClasses()
          .should()
          .dependOnClassesThat()
          .haveNameMatching(
              "org\\.locationtech\\.jts\\.(operation\\.(overlay|overlayng|buffer|union)\\..*"
                  + "|geom\\.util\\.GeometryFixer|precision\\.(\\w*Op|GeometryPrecisionReducer)"
                  + "|coverage\\.CoverageUnion)");

  private static final ArchRule NO_OVERLAY_METHODS =
      noClasses()
          .should()
          .accessTargetWhere(
              describe("a JTS geometry overlays itself", ArchitectureTest::overlays));

  @Test
  void theEngineDependsOnJtsAlone() {
    only(JAVA_AND_JTS.or(in(ENGINE))).check(ENGINE);
  }

  @Test
  void eachGroupOfTheEngineUsesOnlyEarlierOnes() {
    String[] groups = {"base", "arrangement", "planning", "tools", "pipeline"};
    Arrays.setAll(groups, i -> "org.exactoverlay.internal." + groups[i] + "..");
    classes()
        .that()
        .resideInAPackage("org.exactoverlay.internal..")
        .should()
        .resideInAnyPackage(groups)
        .check(ENGINE);
    for (int i = 1; i < groups.length; i++) {
      noClasses()
          .that()
          .resideInAnyPackage(Arrays.copyOf(groups, i))
          .should()
          .dependOnClassesThat()
          .resideInAPackage(groups[i])
          .check(ENGINE);
    }
  }

  @Test
  void theCatalogueNeedsOnlyTheJdk() {
    JavaClasses catalogue = module(Catalogue.class);
    only(resideInAnyPackage("java..").or(in(catalogue))).check(catalogue);
  }

  @Test
  void nothingUsesJtsOverlayBufferOrFixer() {
    for (JavaClasses module : new JavaClasses[] {ENGINE, GPU, GEOTOOLS, FORMATS, CLI}) {
      NO_OVERLAY_CLASSES.check(module);
      NO_OVERLAY_METHODS.check(module);
    }
  }

  @Test
  void thoseRulesCatchAnOffender() {
    JavaClasses offender = new ClassFileImporter().importClasses(Offender.class);
    assertThrows(AssertionError.class, () -> NO_OVERLAY_CLASSES.check(offender));
    assertThrows(AssertionError.class, () -> NO_OVERLAY_METHODS.check(offender));
  }

  @Test
  void theGeoToolsApiUsesOnlyGeoToolsAndTheEnginesPublicTypesAndTables() {
    only(JAVA_AND_JTS
            .or(in(GEOTOOLS))
            .or(
                resideInAnyPackage(
                    "org.exactoverlay",
                    "org.exactoverlay.catalogue",
                    "org.exactoverlay.internal.crs..",
                    "org.exactoverlay.internal.pipeline.table",
                    "org.geotools..")))
        .check(GEOTOOLS);
  }

  @Test
  void noModuleDependsOnOneFartherFromTheEngine() {
    noClasses().should().dependOnClassesThat(in(GEOTOOLS).or(in(FORMATS)).or(in(CLI))).check(GPU);
    noClasses().should().dependOnClassesThat(in(GEOTOOLS).or(in(GPU)).or(in(CLI))).check(FORMATS);
  }

  @Test
  void theCommandLineUsesOnlyPublicPackages() {
    noClasses()
        .should()
        .dependOnClassesThat(resideInAnyPackage("org.exactoverlay..internal..").and(not(in(CLI))))
        .check(CLI);
  }

  private static JavaClasses module(Class<?> member) {
    return new ClassFileImporter()
        .importUrl(member.getProtectionDomain().getCodeSource().getLocation());
  }

  private static DescribedPredicate<JavaClass> in(JavaClasses module) {
    return describe("in the module", type -> module.contain(type.getBaseComponentType().getName()));
  }

  private static ArchRule only(DescribedPredicate<JavaClass> allowed) {
    return classes()
        .should()
        .onlyDependOnClassesThat(
            allowed.or(describe("primitive", type -> type.getBaseComponentType().isPrimitive())));
  }

  private static boolean overlays(JavaAccess<?> access) {
    JavaClass owner = access.getTargetOwner();
    return OVERLAY_METHODS.contains(access.getName())
        && owner.getPackageName().equals("org.locationtech.jts.geom")
        && Geometry.class.isAssignableFrom(owner.reflect());
  }

  private static final class Offender {
    Geometry mend(Polygon polygon) {
      return GeometryFixer.fix(polygon.buffer(0));
    }
  }
}
