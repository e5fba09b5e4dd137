package io.headrace.runtime.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The program's entry point. */
@Command(
        name = "headrace",
        description = "Schedules hydropower.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Headrace.Version.class,
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {"0:a result", "1:any other failure", "2:bad input", "3:an infeasible study"})
public final class Headrace {
    private static final List<Class<?>> COMMANDS = List.of(
            RunCommand.class,
            ServeCommand.class,
            WorkerCommand.class,
            ValidateCommand.class,
            CompareCommand.class,
            InspectCommand.class,
            ConvertCommand.class,
            InitCommand.class,
            ProvidersCommand.class,
            SchemaCommand.class);

    private Headrace() {}

    public static void main(String[] arguments) {
        // JNA would otherwise start ldconfig to list folders that the system's loader searches anyway.
        System.getProperties().putIfAbsent("jna.platform.library.path", "");
        // Messages and files have the same digits and letter cases everywhere.
        Locale.setDefault(Locale.ROOT);
        int code = FailureReport.OTHER;
        try {
            code = commandLine(arguments)
                    .setExpandAtFiles(false)
                    .setOut(new PrintWriter(System.out, true, StandardCharsets.UTF_8))
                    .setExecutionExceptionHandler((failure, command, parsed) -> FailureReport.report(failure))
                    .execute(arguments);
        } catch (OutOfMemoryError | LinkageError e) {
            code = FailureReport.report(e);
        } finally {
            Interruption.finished(code);
        }
        System.exit(code);
    }

    /** Describing every command would take a twentieth of a short run, so a plain {@code run} describes only itself. */
    private static CommandLine commandLine(String[] arguments) {
        CommandLine line = new CommandLine(new Headrace());
        boolean run = arguments.length > 0 && arguments[0].equals("run");
        for (Class<?> command : run ? List.<Class<?>>of(RunCommand.class) : COMMANDS) {
            line.addSubcommand(command);
        }
        return line;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"headrace " + Headrace.class.getPackage().getImplementationVersion()};
        }
    }
}
