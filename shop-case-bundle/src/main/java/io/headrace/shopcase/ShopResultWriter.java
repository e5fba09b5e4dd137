package io.headrace.shopcase;

import io.headrace.api.plan.Orders;
import io.headrace.api.plan.Schedule;
import io.headrace.api.study.ResultWriter;
import io.headrace.api.study.RunRecord;
import io.headrace.api.study.StepDefinition;
import io.headrace.api.study.StepRecord;
import io.headrace.io.document.YamlText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Writes {@code <step id>/shop-results.yaml} for each step that has a schedule or orders. */
@Component(service = ResultWriter.class)
public final class ShopResultWriter implements ResultWriter {
    @Override
    public String name() {
        return "shop-yaml";
    }

    @Override
    public String description() {
        return "On request, writes each schedule and bid matrix in SHOP's YAML layout, with its signs.";
    }

    @Override
    public boolean isOnRequest() {
        return true;
    }

    @Override
    public void write(RunRecord run, Path folder) throws IOException {
        for (StepRecord step : run.steps()) {
            Optional<Schedule> schedule = step.result().product(Schedule.class);
            Optional<Orders> orders = step.result().product(Orders.class);
            if (schedule.isEmpty() && orders.isEmpty()) {
                continue;
            }
            StepDefinition definition = step.definition();
            MappingBuilder model = schedule.map(
                            plan -> new ShopResults(plan, definition.watercourse(), step.result()).model())
                    .orElseGet(() -> new MappingBuilder(MappingBuilder.NOWHERE));
            orders.ifPresent(bids -> ShopResults.bidMatrix(bids, model));
            MappingBuilder document = new MappingBuilder(MappingBuilder.NOWHERE)
                    .put(
                            "time",
                            ShopResults.horizon(schedule.map(Schedule::time).orElse(definition.time())))
                    .put("model", model);
            Files.writeString(
                    Files.createDirectories(folder.resolve(definition.id())).resolve("shop-results.yaml"),
                    "# Headrace results in SHOP's layout, format 1\n" + YamlText.of(document.node()));
        }
    }
}
