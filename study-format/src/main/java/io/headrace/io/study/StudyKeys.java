package io.headrace.io.study;

import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.step.StepProvider;
import io.headrace.api.study.StepDefinition;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The keys at the top of a study, and those that every step has. */
final class StudyKeys {
    static final int VERSION = 1;

    static final Parameter<Integer> FORMAT =
            Parameter.whole("format", Range.atLeast(1), "The version of the study format, which is " + VERSION + ".");
    static final Parameter<String> SCHEMA = Parameter.text("$schema", "Where an editor finds the JSON Schema.");
    static final Parameter<String> TITLE = Parameter.text("title", "The report's heading.");
    static final Parameter<List<Path>> INCLUDE = Parameter.list(
            "include", new ValueType.InputFile(), "Files that are read first, and that this one overrides.");
    static final Parameter<List<Path>> STEP_INCLUDE = Parameter.list(
                    INCLUDE.name(),
                    new ValueType.InputFile(),
                    "Files that override the watercourse for this step only, such as with series for its own time.")
            .withDefault(List.of());
    static final String PIPELINE = "pipeline";

    static final Parameter<String> USE =
            Parameter.text("use", "A provider's name, or a role.").required();
    static final Parameter<String> ID =
            Parameter.text("id", "Its key in the summary and its folder among the results; 'use' if left out.");

    /** The lists of named objects. */
    static final List<Parameter<?>> WATERCOURSE = List.of(
            WatercourseKeys.RESERVOIRS,
            WatercourseKeys.PLANTS,
            WatercourseKeys.PUMPS,
            WatercourseKeys.GATES,
            RiverKeys.JUNCTIONS,
            RiverKeys.TUNNELS,
            RiverKeys.RIVERS,
            WatercourseKeys.AREAS,
            WatercourseKeys.THERMAL,
            WatercourseKeys.RENEWABLES,
            WatercourseKeys.LINES,
            RuleKeys.LIMITS,
            RuleKeys.FEES,
            TotalKeys.TOTALS,
            RuleKeys.EXCLUSIONS,
            ContractKeys.CONTRACTS,
            RuleKeys.RESERVES,
            RuleKeys.RESERVE_LIMITS,
            RuleKeys.CUT_SETS);

    /** All but {@link #PIPELINE}, whose keys depend on the providers. */
    static final List<Parameter<?>> TOP = Stream.concat(
                    Stream.<Parameter<?>>of(
                            FORMAT,
                            SCHEMA,
                            TITLE,
                            StudyCurrency.KEY,
                            INCLUDE,
                            TimeKeys.TIME,
                            WatercourseKeys.MARKET,
                            StateKeys.STATE),
                    WATERCOURSE.stream())
            .toList();

    private StudyKeys() {}

    /** Every key that a step with this provider may have. */
    static List<Parameter<?>> ofStep(StepProvider provider) {
        List<Parameter<?>> keys = new ArrayList<>(
                List.of(USE, ID, TimeKeys.OWN_TIME, STEP_INCLUDE, StepDefinition.FROM, StepDefinition.TIME_LIMIT));
        provider.solverNeeds().ifPresent(needs -> keys.add(StepDefinition.SOLVER));
        keys.addAll(provider.parameters());
        return keys;
    }
}
