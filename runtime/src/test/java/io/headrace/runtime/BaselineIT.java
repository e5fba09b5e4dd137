package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Processor;
import io.headrace.api.model.Feature;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** bnd's baseline check of all that programs are written against, against the jars of the last release. */
class BaselineIT {
    private static final String API = "io.headrace.api.";

    private static Jar built(String path) throws IOException {
        return new Jar(Program.HOME.resolve(path).toFile());
    }

    private static Jar released(String name) throws IOException {
        return new Jar(Program.RELEASED.resolve(name).toFile());
    }

    /** bnd compares exported packages only, and these jars are for a class path. */
    private static Jar exporting(String packageName, Jar jar) throws Exception {
        jar.getManifest().getMainAttributes().putValue("Export-Package", packageName + ";version=1.0.0");
        return jar;
    }

    private static List<String> complaints(Jar newer, Jar older) throws Exception {
        try (newer;
                older;
                Processor reporter = new Processor()) {
            List<String> complaints = new ArrayList<>();
            for (Baseline.Info info : new Baseline(reporter, new DiffPluginImpl()).baseline(newer, older, null)) {
                if (Set.of("MAJOR", "REMOVED")
                        .contains(info.packageDiff.getDelta().name())) {
                    complaints.add(info.packageName + " breaks what was built against it");
                } else if (info.mismatch && info.packageName.startsWith(API)) {
                    complaints.add(info.packageName + " needs the version " + info.suggestedVersion);
                }
            }
            return complaints;
        }
    }

    @Test
    void nothingOfTheApiBreaksAndEveryChangeHasRaisedItsPackagesVersion() throws Exception {
        assertThat(complaints(built("lib/api-bundle.jar"), released("api-bundle.jar")))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "lib, runtime.jar, io.headrace.runtime.embed, Composition",
        "sdk, testkit.jar, io.headrace.testkit, InTurns"
    })
    void neitherEmbeddingNorTheTestKitBreaksAndABreakWouldBeCaught(
            String folder, String jar, String packageName, String type) throws Exception {
        assertThat(complaints(exporting(packageName, built(folder + "/" + jar)), exporting(packageName, released(jar))))
                .isEmpty();
        Jar broken = exporting(packageName, built(folder + "/" + jar));
        broken.remove(packageName.replace('.', '/') + "/" + type + ".class");
        assertThat(complaints(broken, exporting(packageName, released(jar))))
                .containsExactly(packageName + " breaks what was built against it");
    }

    @Test
    void aRemovedTypeIsCaught() throws Exception {
        Jar changed = released("api-bundle.jar");
        changed.remove("io/headrace/api/study/Digests.class");
        assertThat(complaints(changed, released("api-bundle.jar")))
                .containsExactly(API + "study breaks what was built against it");
    }

    @Test
    void aTypeAddedUnderTheOldVersionIsCaught() throws Exception {
        Jar older = released("api-bundle.jar");
        older.remove("io/headrace/api/study/Digests.class");
        assertThat(complaints(released("api-bundle.jar"), older))
                .singleElement()
                .asString()
                .startsWith(API + "study needs the version");
    }

    /** Whoever adds to the model must say here which feature keeps older providers from ignoring it. */
    @Test
    void allThatTheModelHasGainedIsAFeature() throws Exception {
        Map<String, Feature> guarded = Map.ofEntries(
                Map.entry("Reservoir.spillsOnlyWhenFull", Feature.SPILL_ONLY_WHEN_FULL),
                Map.entry("Pump.minFlow", Feature.PUMP_COMMITMENT),
                Map.entry("Pump.startCost", Feature.PUMP_COMMITMENT),
                Map.entry("Pump.initialState", Feature.PUMP_COMMITMENT),
                Map.entry("Area.position", Feature.POSITION),
                Map.entry("Area.imbalancePenalty", Feature.POSITION),
                Map.entry("Reserve.symmetric", Feature.RESERVE_MARKETS),
                Map.entry("Reserve.minPerUnit", Feature.RESERVE_MARKETS),
                Map.entry("Reserve.sale", Feature.RESERVE_MARKETS),
                Map.entry("Unit.droop", Feature.RESERVE_MARKETS),
                Map.entry("Plant.marginalLoss", Feature.MARGINAL_LOSS),
                Map.entry("Pump.marginalLoss", Feature.MARGINAL_LOSS),
                Map.entry("ThermalUnit.renewable", Feature.RENEWABLES),
                Map.entry("Reserve.perUnit", Feature.UNIT_RESERVE_TERMS),
                Map.entry("Reserve.unitPenalty", Feature.UNIT_RESERVE_TERMS),
                Map.entry("Reserve.limits", Feature.UNIT_RESERVE_TERMS),
                Map.entry("Unit.zones", Feature.OPERATING_ZONES),
                Map.entry("Tunnel.gate", Feature.TUNNEL_GATES),
                Map.entry("Watercourse.contracts", Feature.CONTRACTS),
                Map.entry("Watercourse.totals", Feature.TOTALS),
                Map.entry("Limit.orInflow", Feature.MIN_FLOW_OR_INFLOW));
        String changesNoPlan = "Reservoir.unstated";
        // A provider that ignores it holds the reserve on running units, which is allowed too.
        String onlyAllowsMore = "Reserve.standing";
        List<String> gained = new ArrayList<>();
        try (Jar jar = released("api-bundle.jar");
                URLClassLoader old =
                        new URLClassLoader(new URL[] {jar.getSource().toURI().toURL()}, null)) {
            for (String entry : jar.getDirectory("io/headrace/api/model").keySet()) {
                String name = entry.replace('/', '.').replaceFirst("\\.class$", "");
                if (entry.endsWith(".class") && old.loadClass(name).isRecord()) {
                    List<String> before = parts(old.loadClass(name));
                    parts(Class.forName(name)).stream()
                            .filter(part -> !before.contains(part))
                            .forEach(gained::add);
                }
            }
        }
        assertThat(gained)
                .containsExactlyInAnyOrderElementsOf(
                        Stream.concat(guarded.keySet().stream(), Stream.of(changesNoPlan, onlyAllowsMore))
                                .toList());
        assertThat(guarded.values()).doesNotContainAnyElementsOf(Feature.RELEASE_0_1);
    }

    private static List<String> parts(Class<?> type) {
        return Stream.of(type.getRecordComponents())
                .map(part -> type.getSimpleName() + "." + part.getName())
                .toList();
    }
}
