package io.headrace.report;

import io.headrace.api.study.ResultComparer;
import java.io.IOException;
import org.osgi.service.component.annotations.Component;

/** Compares two runs in a page that looks like their reports. */
@Component(service = ResultComparer.class)
public final class ReportComparer implements ResultComparer {
    @Override
    public String name() {
        return "comparison";
    }

    @Override
    public String description() {
        return "Overlays the results of two runs, with their differences in inputs, money and schedule.";
    }

    @Override
    public String compare(Side first, Side second) throws IOException {
        return new ComparisonPage(new StoredRun(first), new StoredRun(second)).write();
    }
}
