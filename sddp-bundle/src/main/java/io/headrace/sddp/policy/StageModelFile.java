package io.headrace.sddp.policy;

import io.headrace.api.model.Series;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.hydraulics.network.CarriedState;
import io.headrace.sddp.cuts.StateSpace;
import io.headrace.sddp.model.HeadModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** The parts of {@code cuts.json} that hold the heads, and the state beside the reservoirs'. */
final class StageModelFile {
    private static final Parameter<String> KIND = Parameter.choice(
                    "kind",
                    Arrays.stream(CarriedState.Kind.values())
                            .map(CarriedState.Kind::key)
                            .toList(),
                    "What it holds.")
            .required();
    private static final Parameter<String> NAME =
            Parameter.text("name", "The river, junction or limit.").required();
    private static final Parameter<Integer> SLOT = Parameter.whole(
                    "slot", Range.NOT_NEGATIVE, "In how many stages the water arrives, from 0.")
            .required();
    private static final Parameter<Double> TOP = Parameter.number(
                    "top", Range.NOT_NEGATIVE, "The sum from which a ramp up is counted.")
            .required();
    private static final Parameter<Series> VOLUMES = FileKeys.numbers(
                    "volumes", Range.ANY, "The Mm3 at which each stage takes the heads.")
            .required();
    private static final Parameter<Series> REWARDS = FileKeys.numbers(
                    "rewards", Range.ANY, "The money that a Mm3 more earns in each stage.")
            .required();

    static final Parameter<List<Parameters>> CARRIED =
            FileKeys.groups("carried", "What the state holds beside the reservoirs' water.", KIND, NAME, SLOT, TOP);
    static final Parameter<List<Parameters>> HEADS =
            FileKeys.groups("heads", "For each reservoir; none where the heads are fixed.", VOLUMES, REWARDS);

    private StageModelFile() {}

    static List<Map<String, Object>> write(List<CarriedState> carried) {
        return carried.stream()
                .map(entry -> FileKeys.content(
                        KIND, entry.kind().key(), NAME, entry.object(), SLOT, entry.slot(), TOP, entry.top()))
                .toList();
    }

    static List<Map<String, Object>> write(HeadModel heads) {
        return IntStream.range(0, heads.rewards().size())
                .mapToObj(reservoir -> FileKeys.content(
                        VOLUMES,
                        heads.levels().volumes().get(reservoir),
                        REWARDS,
                        heads.rewards().get(reservoir)))
                .toList();
    }

    static List<CarriedState> carried(Parameters file) {
        List<CarriedState> carried = new ArrayList<>();
        for (Parameters entry : file.get(CARRIED)) {
            CarriedState read = new CarriedState(
                    CarriedState.Kind.valueOf(entry.get(KIND).toUpperCase(Locale.ROOT)),
                    entry.get(NAME),
                    entry.get(SLOT),
                    entry.get(TOP));
            boolean follows = read.slot() == 0
                    || (!carried.isEmpty()
                            && carried.get(carried.size() - 1)
                                    .equals(new CarriedState(
                                            CarriedState.Kind.ARRIVING, read.object(), read.slot() - 1, read.top()))
                            && read.kind() == CarriedState.Kind.ARRIVING);
            FileKeys.require(
                    follows && carried.stream().noneMatch(other -> other.name().equals(read.name())),
                    entry,
                    SLOT,
                    "has '" + read.name() + "' twice or out of order");
            carried.add(read);
        }
        return List.copyOf(carried);
    }

    static HeadModel heads(Parameters file, StateSpace space, TimeGrid time) {
        List<Parameters> heads = file.get(HEADS);
        if (heads.isEmpty()) {
            return HeadModel.fixed(space.maxVolumes());
        }
        FileKeys.require(
                heads.size() == space.reservoirs().size()
                        && heads.stream()
                                .allMatch(each -> each.get(VOLUMES).size() == time.steps()
                                        && each.get(REWARDS).size() == time.steps()),
                file,
                HEADS,
                "does not have heads for each reservoir and stage");
        return HeadModel.following(
                heads.stream().map(each -> each.get(VOLUMES)).toList(),
                heads.stream().map(each -> each.get(REWARDS)).toList());
    }
}
