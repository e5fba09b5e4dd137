package io.headrace.sddp.model;

import io.headrace.api.model.Curve;
import io.headrace.api.model.Measure;
import io.headrace.api.model.Plant;
import io.headrace.api.model.PowerCurve;
import io.headrace.api.model.Reservoir;
import io.headrace.api.model.Series;
import io.headrace.api.model.Watercourse;
import io.headrace.api.study.Digests;
import io.headrace.hydraulics.network.Conditions;
import io.headrace.hydraulics.network.Risk;
import io.headrace.hydraulics.program.ThresholdRule;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.stream.Collectors;

/** A digest of numbers and names. Stored files hold these digests, so what goes into one must stay as it is. */
public final class Fingerprint {
    private final StringBuilder text = new StringBuilder();

    /** All that the validity of a model's cuts rests on. The start volumes, past flows and first transition are not part. */
    public static String of(Model model, Risk risk) {
        Fingerprint print =
                new Fingerprint().add(model.time().discount(), risk.weight(), risk.weight() > 0 ? risk.alpha() : 0);
        print.add(String.join("\n", model.space().names()));
        model.segments().forEach(part -> print.add(part.share(), part.priceFactor(), part.loadFactor()));
        model.closing().forEach(print::add);
        print.objects(model.watercourse());
        for (int stage = 0; stage < model.stages(); stage++) {
            print.add(model.time().hours(stage))
                    .period(model.periods().get(stage), stage)
                    .limits(model.watercourse(), stage);
        }
        return print.digest();
    }

    private void objects(Watercourse watercourse) {
        watercourse.reservoirs().forEach(lake -> add(lake.maxVolume(), lake.minEndVolume(), lake.spillCost())
                .add(lake.endValue().fromVolumes())
                .add(lake.endValue().marginalValues()));
        for (Plant plant : watercourse.plants()) {
            Curve curve = ((PowerCurve) plant.generation()).curve();
            add(plant.area()).add(curve.x()).add(curve.y());
        }
        watercourse.pumps().forEach(pump -> add(String.valueOf(pump.area())).add(pump.maxFlow(), pump.maxPower()));
        watercourse.areas().forEach(area -> add(area.name()));
        watercourse.thermalUnits().forEach(unit -> add(unit.area()));
        watercourse.lines().forEach(line -> add(line.from()).add(line.to()));
        watercourse.limits().forEach(limit -> add(limit.bound().key())
                .add(limit.terms().stream()
                        .map(term -> term.measure().key() + " " + term.object())
                        .collect(Collectors.joining("\n")))
                .add(limit.value())
                .add(Objects.requireNonNullElse(limit.price(), Series.UNLIMITED)));
        if (watercourse.limits().stream().anyMatch(limit -> limit.measures(Measure.LEVEL))) {
            watercourse.reservoirs().stream()
                    .map(Reservoir::levels)
                    .filter(Objects::nonNull)
                    .forEach(levels -> add(levels.x()).add(levels.y()));
        }
        watercourse.cutSets().forEach(set -> set.slopes()
                .forEach(add(String.join("\n", set.reservoirs())).add(set.intercepts())::add));
    }

    private Fingerprint period(Period period, int stage) {
        if (stage > 0) {
            period.transition().forEach(this::add);
        }
        period.coefficients().forEach(this::add);
        for (Branch branch : period.branches()) {
            Conditions seen = branch.conditions();
            add(branch.state(), branch.chance())
                    .add(branch.mostMadeUp())
                    .add(seen.inflows())
                    .add(seen.prices())
                    .add(seen.loads())
                    .add(seen.pumpPrices());
        }
        return period.rule() instanceof ThresholdRule.Convex rule
                ? add(rule.bounds()).add(rule.slackCost())
                : add("ignore");
    }

    private void limits(Watercourse watercourse, int stage) {
        watercourse.reservoirs().forEach(lake -> add(lake.minVolume().at(stage)));
        watercourse
                .plants()
                .forEach(plant -> add(
                        plant.minDischarge().at(stage), plant.releaseThreshold().at(stage)));
        watercourse
                .gates()
                .forEach(gate -> add(gate.minFlow().at(stage), gate.maxFlow().at(stage)));
        watercourse
                .areas()
                .forEach(area -> add(
                        area.buySpread().at(stage),
                        area.maxSale().at(stage),
                        area.maxBuy().at(stage)));
        watercourse
                .thermalUnits()
                .forEach(unit -> add(
                        unit.minPower().at(stage),
                        unit.maxPower().at(stage),
                        unit.cost().at(stage)));
        watercourse
                .lines()
                .forEach(line -> add(line.maxPower().at(stage), line.cost().at(stage)));
    }

    public Fingerprint add(double... values) {
        for (double value : values) {
            text.append(Long.toHexString(Double.doubleToLongBits(value + 0.0))).append(' ');
        }
        text.append('\n');
        return this;
    }

    public Fingerprint add(Series values) {
        return add(values.toArray());
    }

    public Fingerprint add(String words) {
        text.append(words.length()).append(':').append(words).append('\n');
        return this;
    }

    public String digest() {
        return Digests.sha256(text.toString().getBytes(StandardCharsets.UTF_8));
    }
}
