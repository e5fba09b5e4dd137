package io.headrace.api;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Processor;
import java.io.File;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** bnd's baseline check, against the API as it was last released. */
class BaselineIT {
    private static final File BUILT = new File(System.getProperty("api.built"));
    private static final File RELEASED = new File(System.getProperty("api.released"));

    private static List<String> complaints(Jar newer) throws Exception {
        try (newer;
                Jar older = new Jar(RELEASED);
                Processor reporter = new Processor()) {
            return new Baseline(reporter, new DiffPluginImpl())
                    .baseline(newer, older, null).stream()
                            .flatMap(info -> {
                                boolean breaks = Set.of("MAJOR", "REMOVED")
                                        .contains(info.packageDiff.getDelta().name());
                                if (breaks) {
                                    return Stream.of(info.packageName + " breaks what was built against it");
                                }
                                return info.mismatch
                                        ? Stream.of(info.packageName + " needs the version " + info.suggestedVersion)
                                        : Stream.<String>empty();
                            })
                            .toList();
        }
    }

    @Test
    void nothingBreaksAndEveryChangeHasRaisedItsPackagesVersion() throws Exception {
        assertThat(complaints(new Jar(BUILT))).isEmpty();
    }

    @Test
    void aRemovedTypeIsCaught() throws Exception {
        Jar changed = new Jar(RELEASED);
        changed.remove("io/headrace/api/study/Digests.class");
        assertThat(complaints(changed)).containsExactly("io.headrace.api.study breaks what was built against it");
    }

    @Test
    void aTypeAddedUnderTheOldVersionIsCaught() throws Exception {
        try (Jar built = new Jar(BUILT)) {
            Jar changed = new Jar(RELEASED);
            String added = "io/headrace/api/study/SafeFiles.class";
            changed.putResource(added, built.getResource(added));
            assertThat(complaints(changed)).containsExactly("io.headrace.api.study needs the version 1.1.0");
        }
    }
}
