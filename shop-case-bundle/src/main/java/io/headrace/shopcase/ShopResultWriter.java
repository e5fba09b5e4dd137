package io.headrace.shopcase;

import io.headrace.api.plan.Schedule;
import io.headrace.api.study.ResultWriter;
import io.headrace.api.study.RunRecord;
import io.headrace.api.study.StepRecord;
import io.headrace.io.document.YamlText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Writes {@code <step id>/shop-results.yaml} for each step that has a schedule. */
@Component(service = ResultWriter.class)
public final class ShopResultWriter implements ResultWriter {
    @Override
    public String name() {
        return "shop-yaml";
    }

    @Override
    public String description() {
        return "On request, writes each schedule in SHOP's YAML layout, with its signs.";
    }

    @Override
    public boolean isOnRequest() {
        return true;
    }

    @Override
    public void write(RunRecord run, Path folder) throws IOException {
        for (StepRecord step : run.steps()) {
            Optional<Schedule> schedule = step.result().product(Schedule.class);
            if (schedule.isPresent()) {
                Path own =
                        Files.createDirectories(folder.resolve(step.definition().id()));
                Files.writeString(
                        own.resolve("shop-results.yaml"),
                        "# Headrace results in SHOP's layout, format 1\n"
                                + YamlText.of(new ShopResults(
                                                schedule.get(),
                                                step.definition().watercourse(),
                                                step.result())
                                        .document()));
            }
        }
    }
}
