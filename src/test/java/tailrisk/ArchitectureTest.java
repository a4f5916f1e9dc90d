package tailrisk;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures.LayeredArchitecture;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("tailrisk");

    private static final Map<String, List<String>> MAY_IMPORT = Map.of(
            "numerics",
            List.of(),
            "simulation",
            List.of(),
            "input",
            List.of(),
            "credit",
            List.of("numerics"),
            "market",
            List.of("numerics"),
            "analysis",
            List.of("numerics", "credit", "market", "simulation", "input"),
            "engine",
            List.of("numerics", "simulation"),
            "result",
            List.of("simulation", "input"),
            "runner",
            List.of("numerics", "simulation", "input", "analysis", "engine", "result"),
            "cli",
            List.of("simulation", "input", "analysis", "result", "runner"));

    @Test
    void importsPointOneWay() {
        LayeredArchitecture layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
        for (String layer : MAY_IMPORT.keySet()) {
            layers = layers.layer(layer).definedBy("tailrisk." + layer + "..");
        }
        for (Map.Entry<String, List<String>> layer : MAY_IMPORT.entrySet()) {
            layers = layer.getValue().isEmpty()
                    ? layers.whereLayer(layer.getKey()).mayNotAccessAnyLayer()
                    : layers.whereLayer(layer.getKey())
                            .mayOnlyAccessLayers(layer.getValue().toArray(String[]::new));
        }
        layers.ensureAllClassesAreContainedInArchitecture().check(PRODUCT);
    }

    @Test
    void onlyTheEngineKnowsSpark() {
        noClasses()
                .that()
                .resideOutsideOfPackage("tailrisk.engine..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark..", "scala..")
                .check(PRODUCT);
    }

    @Test
    void nothingUsesScalaCollectionsWhichDifferBetweenSparkVersions() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAPackage("scala.collection..")
                .check(PRODUCT);
    }

    @Test
    void modelsKnowNoFiles() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "tailrisk.numerics..", "tailrisk.credit..", "tailrisk.market..", "tailrisk.simulation..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.hadoop..", "java.nio.file..", "com.fasterxml..")
                .check(PRODUCT);
    }

    @Test
    void nothingCallsMathFunctionsWhoseBitsDependOnTheMachine() {
        noClasses()
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "is a transcendental function of Math",
                        call -> call.getTargetOwner().isEquivalentTo(Math.class)
                                && call.getName().matches("exp.*|log.*|pow|cbrt|hypot|a?(sin|cos|tan).*|random")))
                .check(PRODUCT);
    }
}
