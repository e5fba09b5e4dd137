package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** bnd derives each manifest's imports from the byte code, so they are what a module really uses. */
class ImportRulesIT {
    private static final String HYDRAULICS = "io.headrace.hydraulics";
    private static final Map<String, List<String>> BESIDE_THE_API = Map.ofEntries(
            Map.entry("api-bundle", List.of()),
            Map.entry("hydraulics-bundle", List.of(HYDRAULICS)),
            Map.entry("highs-bundle", List.of("com.sun.jna")),
            Map.entry(
                    "io-bundle", List.of("com.fasterxml.jackson", "org.snakeyaml", "de.siegmar.fastcsv", "javax.xml")),
            Map.entry("report-bundle", List.of("com.fasterxml.jackson")),
            Map.entry("shop-bundle", List.of(HYDRAULICS)),
            Map.entry("sharm-bundle", List.of(HYDRAULICS)),
            Map.entry("sdp-bundle", List.of(HYDRAULICS)),
            Map.entry("sddp-bundle", List.of(HYDRAULICS)),
            Map.entry("market-bundle", List.of(HYDRAULICS)),
            Map.entry("simulation-bundle", List.of(HYDRAULICS)),
            Map.entry("scenario-bundle", List.of("org.hipparchus")),
            Map.entry("tree-bundle", List.of("org.hipparchus")),
            Map.entry("web-bundle", List.of("javax.")),
            Map.entry("cluster-bundle", List.of("javax.", "org.osgi.framework")),
            Map.entry("runtime", List.of("org.apache.felix", "org.osgi", "picocli", "sun.misc")));

    static List<Path> ownJars() throws IOException {
        try (Stream<Path> files = Files.walk(Program.HOME)) {
            return files.filter(file -> file.toString().endsWith("-bundle.jar") || file.endsWith("runtime.jar"))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("ownJars")
    void importsOnlyWhatItsLayerMay(Path jar) throws IOException {
        String module = jar.getFileName().toString().replace(".jar", "");
        assertThat(BESIDE_THE_API).containsKey(module);
        assertThat(packages(jar, "Import-Package"))
                .allMatch(name -> name.startsWith("io.headrace.api.")
                        || BESIDE_THE_API.get(module).stream().anyMatch(name::startsWith));
        assertThat(packages(jar, "Export-Package"))
                .allMatch(name -> name.startsWith("io.headrace.api.") || name.startsWith(HYDRAULICS));
    }

    @Test
    void everyModuleOfTheRulesIsShipped() throws IOException {
        assertThat(ownJars()).hasSameSizeAs(BESIDE_THE_API.keySet());
        assertThat(packages(Program.HOME.resolve("bundles/shop-bundle.jar"), "Import-Package"))
                .contains("io.headrace.api.step");
    }

    private static List<String> packages(Path jar, String header) throws IOException {
        try (JarFile file = new JarFile(jar.toFile())) {
            return Stream.ofNullable(file.getManifest().getMainAttributes().getValue(header))
                    .flatMap(clauses ->
                            Arrays.stream(clauses.replaceAll("\"[^\"]*\"", "").split(",")))
                    .map(clause -> clause.split(";")[0])
                    .toList();
        }
    }
}
