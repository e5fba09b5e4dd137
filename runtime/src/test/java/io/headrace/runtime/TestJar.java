package io.headrace.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import io.headrace.api.study.SafeFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;

/** A vendor's bundle with one component, compiled from a few lines of source. */
final class TestJar {
    private static final String IMPORTS =
            "io.headrace.api.control io.headrace.api.lp io.headrace.api.model io.headrace.api.parameter io.headrace.api.plan io.headrace.api.result io.headrace.api.scenario io.headrace.api.step io.headrace.api.study io.headrace.api.task org.osgi.framework";
    private static final Map<String, Map<String, byte[]>> COMPILED = new ConcurrentHashMap<>();

    private final Map<String, byte[]> entries = new LinkedHashMap<>();
    private final Manifest manifest = new Manifest();

    /** Takes the members of the class {@code acme.Part}, beside its name and its description. */
    TestJar(String service, String name, String members) {
        String source = "package acme; import java.nio.file.*; import java.util.*;"
                + Arrays.stream(IMPORTS.split(" "))
                        .map(each -> "import " + each + ".*;")
                        .collect(Collectors.joining())
                + "public class Part implements %s { public String name() { return \"%s\"; } public String description() { return \"<b>A test</b>.\"; } %s } class Missing {}"
                        .formatted(service, name, members);
        entries.putAll(COMPILED.computeIfAbsent(source, text -> compile("Part.java", text)));
        String type = (service.startsWith("Study") || service.startsWith("Result")
                        ? "io.headrace.api.study."
                        : "io.headrace.api.step.")
                + service;
        entry("OSGI-INF/part.xml", """
                <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="part">
                  <implementation class="acme.Part"/><service><provide interface="%s"/></service>
                </scr:component>""".formatted(type));
        header("Manifest-Version", "1.0")
                .header("Bundle-ManifestVersion", "2")
                .header("Bundle-SymbolicName", "acme." + name)
                .header("Import-Package", IMPORTS.replace(' ', ','))
                .header("Service-Component", "OSGI-INF/part.xml")
                .version("1.0.0");
    }

    private TestJar() {}

    /** A step that runs some statements and then gives a figure. */
    static TestJar step(String name, String members, String statements) {
        return new TestJar("Step", name, members + """
                public StepResult run(StepInput input, RunContext context) {
                    try { %s } catch (Exception e) { throw new IllegalStateException(e); }
                    return StepResult.builder(Status.DONE).figure("done", "Done", 1, "").build();
                }""".formatted(statements));
    }

    /** A step that works until it is cancelled. */
    static TestJar endless() {
        return step(
                "endless",
                "",
                "context.progress(\"<i>under way</i>\"); while (!context.cancellation().isRequested()) { Thread.sleep(5); }");
    }

    /** The reducer {@code marker}, which reports the build that it is, as its own jar has it at the end of the run. */
    static TestJar marker(int build) {
        return new TestJar("TreeReducer", "marker", """
                public List<Need> needs() { return List.of(); }
                public Optional<Set<LpSolver.Capability>> solverNeeds() { return Optional.of(Set.of()); }
                static final ThreadLocal<Object> LEFT_BEHIND = new ThreadLocal<>();
                public StepResult reduce(StepInput input, RunContext context) {
                    LEFT_BEHIND.set(this);
                    context.progress("begun");
                    try (Scanner build = new Scanner(Part.class.getResourceAsStream("/build"))) {
                        return StepResult.builder(Status.DONE).product(ScenarioTree.deterministic(input.time().steps()))
                            .figure("build", "Build", build.nextInt(), "")
                            .figure("solver_build", "Solver", FrameworkUtil.getBundle(context.solver().getClass()).getVersion().getMajor(), "")
                            .build();
                    }
                }""")
                .entry("build", String.valueOf(build))
                .version(build + ".0.0");
    }

    /** A shipped bundle, to be given another version. */
    static TestJar copyOf(Path jar, Predicate<String> kept) throws IOException {
        TestJar copy = new TestJar();
        try (JarFile file = new JarFile(jar.toFile())) {
            copy.manifest.getMainAttributes().putAll(file.getManifest().getMainAttributes());
            for (JarEntry entry : Collections.list(file.entries())) {
                if (!entry.getName().equals(JarFile.MANIFEST_NAME) && kept.test(entry.getName())) {
                    copy.entries.put(entry.getName(), file.getInputStream(entry).readAllBytes());
                }
            }
        }
        return copy;
    }

    TestJar version(String version) {
        return header("Bundle-Version", version);
    }

    TestJar header(String name, String value) {
        manifest.getMainAttributes().compute(new java.util.jar.Attributes.Name(name), (key, old) -> value);
        return this;
    }

    String header(String name) {
        return manifest.getMainAttributes().getValue(name);
    }

    TestJar entries(Map<String, byte[]> others) {
        entries.putAll(others);
        return this;
    }

    /** Some jars as the zip file of a set. */
    static byte[] setOf(TestJar... jars) throws IOException {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(content)) {
            for (TestJar jar : jars) {
                zip.putNextEntry(new ZipEntry(jar.header("Bundle-SymbolicName") + ".jar"));
                zip.write(jar.bytes());
            }
        }
        return content.toByteArray();
    }

    TestJar alsoImporting(String clause) {
        return header("Import-Package", manifest.getMainAttributes().getValue("Import-Package") + "," + clause);
    }

    TestJar entry(String name, String content) {
        entries.put(name, content.getBytes(StandardCharsets.UTF_8));
        return this;
    }

    byte[] bytes() throws IOException {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        try (JarOutputStream jar = new JarOutputStream(content, manifest)) {
            jar.setLevel(Deflater.NO_COMPRESSION);
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                jar.putNextEntry(new JarEntry(entry.getKey()));
                jar.write(entry.getValue());
            }
        }
        return content.toByteArray();
    }

    /** The class {@code Missing} is left out, so that using it gives a LinkageError. */
    static Map<String, byte[]> compile(String file, String source) {
        try {
            Path folder = Files.createTempDirectory("headrace-test-jar");
            assertThat(ToolProvider.getSystemJavaCompiler()
                            .run(
                                    null,
                                    null,
                                    null,
                                    "-proc:none",
                                    "-nowarn",
                                    "-encoding",
                                    "UTF-8",
                                    "-cp",
                                    System.getProperty("java.class.path"),
                                    "-d",
                                    folder.toString(),
                                    Files.writeString(folder.resolve(file), source)
                                            .toString()))
                    .isZero();
            Map<String, byte[]> classes = new TreeMap<>();
            for (String name : SafeFiles.list(folder)) {
                if (name.endsWith(".class") && !name.equals("acme/Missing.class")) {
                    classes.put(name, Files.readAllBytes(folder.resolve(name)));
                }
            }
            SafeFiles.delete(folder);
            return classes;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
