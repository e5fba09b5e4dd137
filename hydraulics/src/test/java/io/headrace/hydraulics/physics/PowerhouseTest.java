package io.headrace.hydraulics.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headrace.api.model.Curve;
import io.headrace.api.model.Penstock;
import io.headrace.api.model.Station;
import io.headrace.api.model.TurbineCurve;
import io.headrace.api.model.Unit;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PowerhouseTest {
    private static final List<TurbineCurve> HILL = List.of(
            new TurbineCurve(90, Curve.through(10, 80, 20, 90)), new TurbineCurve(110, Curve.through(10, 84, 20, 94)));

    private static Unit.Builder unit(String name) {
        return Unit.builder(name, HILL);
    }

    @ParameterizedTest
    @CsvSource({"15, 100, 87", "10, 95, 81", "20, 60, 90", "15, 200, 89"})
    void efficiencyIsLinearInFlowAndHeadAndNeverExtrapolated(double flow, double head, double percent) {
        assertThat(new Turbine(unit("G").build()).power(flow, head))
                .isCloseTo(0.00981 * flow * head * percent / 100, within(1e-12));
    }

    @Test
    void generatorEfficiencyIsReadAtTheOutput() {
        // P = shaft * (0.9 + 0.005 P)
        double shaft = 0.00981 * 15 * 100 * 0.87;
        Turbine turbine = new Turbine(
                unit("G").generatorEfficiency(Curve.through(0, 90, 20, 100)).build());
        assertThat(turbine.power(15, 100)).isCloseTo(0.9 * shaft / (1 - 0.005 * shaft), within(1e-12));
    }

    @Test
    void aPenstockLosesHeadOnlyForItsOwnUnits() {
        Station station = new Station(
                0,
                0.001,
                List.of(new Penstock("A", 0.01), new Penstock("B", 0.02)),
                List.of(
                        unit("G1").penstock("A").build(),
                        unit("G2").penstock("A").build(),
                        unit("G3").penstock("B").build()));
        Powerhouse powerhouse = new Powerhouse(station, Curve.through(0, 100), null);
        double[] flows = {10, 20, 10};
        assertThat(powerhouse.netHead(0, 100, flows)).isCloseTo(100 - 1.6 - 9, within(1e-12));
        assertThat(powerhouse.netHead(2, 100, flows)).isCloseTo(100 - 1.6 - 2, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"0, 85", "5, 85", "10, 80"})
    void theTailwaterIsTheHigherOfTheOutletAndTheLakeBelow(double lowerVolume, double head) {
        Station station = new Station(20, 0, List.of(), List.of(unit("G").build()));
        Powerhouse powerhouse = new Powerhouse(station, Curve.through(0, 100, 2, 110), Curve.through(0, 15, 10, 25));
        assertThat(powerhouse.grossHead(1, lowerVolume)).isEqualTo(head);
    }
}
