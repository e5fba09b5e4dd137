package io.headrace.runtime.cli;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.fault.Suggestions;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.platform.ProviderInfo;
import io.headrace.api.provider.Provider;
import io.headrace.api.step.ScheduleReplayer;
import io.headrace.api.step.StepProvider;
import io.headrace.api.study.ResultComparer;
import io.headrace.api.study.ResultWriter;
import io.headrace.api.study.SeriesInspector;
import io.headrace.api.study.SeriesReader;
import io.headrace.api.study.StepDefinition;
import io.headrace.api.study.StudyConverter;
import io.headrace.api.study.StudyReader;
import io.headrace.runtime.pipeline.Catalog;
import io.headrace.runtime.pipeline.Descriptions;
import io.headrace.runtime.pipeline.Role;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "providers", description = "Lists the installed providers, or describes one with its parameters.")
final class ProvidersCommand extends PlatformCommand {
    @Parameters(paramLabel = "NAME", arity = "0..1", description = "The provider to describe.")
    private String only = "";

    private final StringBuilder text = new StringBuilder();
    private final List<String> names = new ArrayList<>();

    @Override
    void run(Catalog catalog) throws IOException {
        Role.ALL.forEach(role -> list(
                role.isNamed() ? "Steps in the role '" + role.name() + "'" : "Other steps", role.service(), catalog));

        list("LP solvers", LpSolver.class, catalog);
        list("Study readers", StudyReader.class, catalog);
        list("Study converters", StudyConverter.class, catalog);
        list("Schedule replayers", ScheduleReplayer.class, catalog);
        list("Series readers", SeriesReader.class, catalog);
        list("Series inspectors", SeriesInspector.class, catalog);
        list("Result writers", ResultWriter.class, catalog);
        list("Result comparers", ResultComparer.class, catalog);
        if (only.isEmpty()) {
            text.append("'headrace providers NAME' describes one, with its parameters.");
        }
        if (!only.isEmpty() && !names.contains(only)) {
            throw new InvalidInputException(
                    Location.NOWHERE,
                    "No installed provider is named '" + only + "'.",
                    Suggestions.forUnknown(only, names));
        }
        Console.print(text.toString().stripTrailing() + "\n");
    }

    private void list(String heading, Class<? extends Provider> service, Catalog catalog) {
        catalog.all(service).forEach(provider -> names.add(provider.name()));
        List<? extends Provider> shown = catalog.all(service).stream()
                .filter(provider -> only.isEmpty() || provider.name().equals(only))
                .toList();
        if (shown.isEmpty()) {
            return;
        }
        text.append(heading).append('\n');
        for (Provider provider : shown) {
            text.append("  ")
                    .append(provider.name())
                    .append(' ')
                    .append(catalog.versionOf(provider))
                    .append(": ")
                    .append(provider.description())
                    .append('\n');
            if (only.isEmpty()) {
                continue;
            }
            if (provider instanceof ResultWriter writer && writer.isOnRequest()) {
                text.append("    Ask for it with --write ")
                        .append(writer.name())
                        .append(".\n");
            }
            if (provider instanceof LpSolver solver && !solver.capabilities().isEmpty()) {
                text.append("    It has: ")
                        .append(Descriptions.of(solver.capabilities()))
                        .append(".\n");
            }
            describe(provider.parameters(), "    ");
            if (provider instanceof StepProvider step && step.solverNeeds().isPresent()) {
                describe(List.of(StepDefinition.SOLVER), "    ");
            }
            if (provider instanceof StepProvider) {
                text.append("  Every step also takes id, time, include and\n");
                describe(List.of(StepDefinition.FROM, StepDefinition.TIME_LIMIT), "    ");
            }
        }
        text.append('\n');
    }

    private void describe(List<Parameter<?>> parameters, String indent) {
        for (Parameter<?> parameter : parameters) {
            ProviderInfo.Key key = Descriptions.of(parameter);
            String preset = key.required() ? "; required" : key.preset() == null ? "" : "; default " + key.preset();
            text.append(indent)
                    .append(parameter.name())
                    .append(" (")
                    .append(parameter.type().describe())
                    .append(preset)
                    .append(")\n");
            text.append(indent).append("    ").append(parameter.description()).append('\n');
            ValueType<?> type =
                    parameter.type() instanceof ValueType.ListOf<?> list ? list.element() : parameter.type();
            if (type instanceof ValueType.Group group) {
                describe(group.members(), indent + "    ");
            }
        }
    }
}
