package io.headrace.io.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.headrace.api.model.Area;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Series;
import io.headrace.api.study.StepDefinition;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class IncludesTest {
    private final Folder folder = new Folder().with("river/river.yaml", """
                    reservoirs:
                      - {name: A, max_volume: 9, start_volume: 1, spill_cost: 7, inflow: [3, 4]}
                      - {name: B, max_volume: 5, start_volume: 2}
                    """);

    @Test
    void laterFilesWinKeyByKey() {
        List<Reservoir> reservoirs =
                folder.study(Folder.HEAD + """
                include: [river/river.yaml]
                reservoirs: [{name: C, max_volume: 1, start_volume: 0}, {name: A, start_volume: 8, spill_cost: null}]
                """).watercourse().reservoirs();
        assertThat(reservoirs)
                .extracting(Reservoir::name, Reservoir::maxVolume, Reservoir::startVolume, Reservoir::spillCost)
                .containsExactly(tuple("A", 9.0, 8.0, 0.0), tuple("B", 5.0, 2.0, 0.0), tuple("C", 1.0, 0.0, 0.0));
        assertThat(reservoirs.get(0).inflow().toArray()).containsExactly(3, 4);
    }

    @Test
    void namesEveryFileOfALoop() {
        folder.with("a.yaml", "include: [b.yaml]").with("b.yaml", "include: [a.yaml]");
        assertThat(folder.faults(Folder.HEAD + "include: [a.yaml]"))
                .singleElement()
                .asString()
                .startsWith("b.yaml:1")
                .contains("a.yaml");
    }

    @Test
    void jsonGivesTheSameStudy() {
        folder.with("study.json", """
                {"format": 1, "include": ["river/river.yaml"], "pipeline": [{"use": "plan"}],
                \t"time": {"start": "2027-01-11T00:00", "zone": "Europe/Oslo", "step": "1h", "steps": 2}}""");
        assertThat(folder.open("study.json").watercourse())
                .isEqualTo(folder.study(Folder.HEAD + "include: [river/river.yaml]")
                        .watercourse());
    }

    @Test
    void namesThatLookLikeOtherThingsStayText() {
        String study = Folder.HEAD + "areas: [{name: NO}, {name: 1.10}, {name: 007}, {name: true}]";
        assertThat(folder.study(study).watercourse().areas())
                .extracting(Area::name)
                .containsExactly("NO", "1.10", "007", "true");
    }

    private static final String TWO_GRIDS = """
            format: 1
            time: {start: 2027-01-11T00:00Z, step: 1w, steps: 2}
            reservoirs: [{name: Lake, max_volume: 9, start_volume: 4, inflow: [5, 6]}]
            pipeline:
              - {id: long, use: plan}
              - {use: plan, time: {start: 2027-01-11T00:00Z, step: 1h, steps: 3}, include: week.yaml}
            """;

    @Test
    void aStepsOwnIncludeHoldsForThatStepOnly() {
        Folder folder = new Folder()
                .with("study.yaml", TWO_GRIDS)
                .with("week.yaml", "reservoirs: [{name: Lake, inflow: [1, 2, 3]}]\nmarket: {price: [7, 8, 9]}");
        List<StepDefinition> steps =
                StudyFormat.read(List.of(Path.of("study.yaml")), folder).pipeline();

        assertThat(steps)
                .extracting(step -> step.watercourse().reservoirs().get(0).inflow())
                .containsExactly(Series.of(5, 6), Series.of(1, 2, 3));
        assertThat(steps)
                .extracting(step -> step.watercourse().areas().get(0).price())
                .containsExactly(null, Series.of(7, 8, 9));
    }

    @Test
    void aStepsOwnIncludeMustExistAndHoldOnlyTheWatercourse() {
        assertThat(new Folder().faults(TWO_GRIDS))
                .singleElement()
                .asString()
                .startsWith("study.yaml:6")
                .contains("week.yaml");
        assertThat(new Folder()
                        .with("week.yaml", "reservoirs: [{name: Lake, inflow: 1}]\ntime: {steps: 4}")
                        .faults(TWO_GRIDS))
                .singleElement()
                .asString()
                .startsWith("week.yaml:2: The key 'time' is unknown in a file that a step includes");
    }
}
