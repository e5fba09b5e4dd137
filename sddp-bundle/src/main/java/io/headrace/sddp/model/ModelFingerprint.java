package io.headrace.sddp.model;

import io.headrace.hydraulics.network.MeanCvar;
import io.headrace.hydraulics.network.StepConditions;
import io.headrace.hydraulics.objects.ObjectModels;
import io.headrace.hydraulics.program.ThresholdRule;
import io.headrace.hydraulics.strategy.Fingerprint;
import java.util.List;
import java.util.stream.Stream;

/** A digest of all that the validity of a model's cuts rests on. The start volumes, past flows and first transition are not part. */
public final class ModelFingerprint {
    private ModelFingerprint() {}

    /** Stored files hold it, so what goes into it must stay as it is. */
    public static String of(SddpModel model, MeanCvar risk) {
        Fingerprint print =
                new Fingerprint().add(model.time().discount(), risk.weight(), risk.weight() > 0 ? risk.alpha() : 0);
        print.add(String.join("\n", model.space().names()));
        model.segments().forEach(part -> print.add(part.share(), part.priceFactor(), part.loadFactor()));
        model.closing().forEach(print::add);
        model.space().carried().forEach(entry -> print.add(entry.top()));
        if (!model.heads().isFixed()) {
            model.heads().levels().volumes().forEach(print::add);
            model.heads().rewards().forEach(print::add);
        }
        List<Fingerprint> byStage =
                Stream.generate(Fingerprint::new).limit(model.stages()).toList();
        ObjectModels.IN_ORDER_OF_KINDS.forEach(objects -> objects.fingerprint(model.watercourse(), print, byStage));
        for (int stage = 0; stage < model.stages(); stage++) {
            period(print.add(model.time().hours(stage)), model.periods().get(stage), stage)
                    .append(byStage.get(stage));
        }
        return print.digest();
    }

    private static Fingerprint period(Fingerprint print, StageData period, int stage) {
        if (stage > 0) {
            period.transition().forEach(print::add);
        }
        period.coefficients().forEach(print::add);
        for (StageRealisation branch : period.branches()) {
            StepConditions seen = branch.conditions();
            print.add(branch.state(), branch.chance())
                    .add(branch.mostMadeUp())
                    .add(seen.inflows())
                    .add(seen.prices())
                    .add(seen.loads())
                    .add(seen.pumpPrices());
        }
        return period.rule() instanceof ThresholdRule.Convex rule
                ? print.add(rule.bounds()).add(rule.slackCost())
                : print.add("ignore");
    }
}
