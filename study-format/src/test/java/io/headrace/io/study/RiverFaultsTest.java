package io.headrace.io.study;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RiverFaultsTest {
    private static final String RIVER = Folder.HEAD + """
        reservoirs: [{name: A, max_volume: 2, start_volume: 1, levels: [[0, 90], [2, 100]]}, {name: B, max_volume: 2, start_volume: 1}]
        plants: [{name: P, from: A, to: B, curve: [[0, 0], [1, 1]]}]
        """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        junctions: [{name: J}]                                        | 'J' has no tunnels that join it to a reservoir
        junctions: [{name: A}]                                        | has the same name as the reservoir
        tunnels: [{name: T, from: A, loss: 1}]                        | ends in the open, and has no level there
        tunnels: [{name: T, from: A, to: B, loss: 1}]                 | 'B' needs levels that rise
        tunnels: [{name: T, from: A, to: B, loss: 1}]                 | 'P' discharges where the water can return to its intake
        rivers: [{name: R, from: B, to: A}]                           | flow in a circle
        rivers: [{name: R, delays: [[0, 0.5], [1, 0.4]]}]             | shares add up to 0.9
        rivers: [{name: R, from: A, flow_curve: [[99, 1], [100, 2]]}] | does not rise from no flow
        rivers: [{name: R, from: A, flow_curve: [[9, 0], [100, 2]]}]  | out of the empty reservoir
        limits: [{name: L, power: Q, max: 1}]                         | nothing of that name has a power
        limits: [{name: L, level: B, max: 1}]                         | nothing of that name has a level
        limits: [{name: L, power: P, volume: A, max: 1}]              | adds up what cannot be added
        limits: [{name: L, power: P}]                                 | limits nothing
        limits: [{name: L, power: P, min: [1, 3], max: 2}]            | above its max of 2 in step 2
        limits: [{name: L, volume: A, ramp_up: 1, before: 1}]         | only a ramp on power or flow
        fees: [{name: F, power: P, price: -1, above: 1}]              | negative price
        reserves: [{name: R, kind: rr, direction: up, units: P, obligation: 1}] | no such unit
        cut_sets: [{name: S, reservoirs: [A, B], cuts: [{value: 0, slopes: [1]}]}] | 1 numbers in 'slopes', for 2 reservoirs
        """)
    void aSlipIsNamed(String lines, String message) {
        assertThat(new Folder().faults(RIVER + lines))
                .anySatisfy(fault -> assertThat(fault).contains(message));
    }

    @Test
    void aLaterFileReplacesAListOfNames() {
        String cuts = "cut_sets: [{name: S, reservoirs: [%s], cuts: [{value: 0, slopes: [1]}]}]";
        assertThat(new Folder()
                        .with("river.yaml", RIVER + cuts.formatted("A"))
                        .study("include: [river.yaml]\n" + cuts.formatted("B"))
                        .watercourse()
                        .cutSets()
                        .get(0)
                        .reservoirs())
                .containsExactly("B");
    }
}
