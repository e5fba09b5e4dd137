package io.headrace.series;

import io.headrace.api.fault.Fault;
import io.headrace.api.model.History;
import io.headrace.api.model.Member;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.study.ReadContext;
import io.headrace.api.study.SeriesReader;
import io.headrace.io.document.FaultCollector;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Component;

/** Reads series for studies. */
@Component(service = SeriesReader.class)
public final class SeriesFileReader implements SeriesReader {
    @Override
    public String name() {
        return "series-reader";
    }

    @Override
    public String description() {
        return "Reads series from tables, workbooks and downloads.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return SeriesKeys.ALL.members();
    }

    @Override
    public Session open(ReadContext context) {
        SeriesFiles files = new SeriesFiles(context);
        return new Session() {
            @Override
            public History covering(Request request, TimeGrid time, Consumer<Fault> warnings) {
                return read(
                        request,
                        warnings,
                        (source, faults) -> files.covering(source, request.dimension(), time, faults));
            }

            @Override
            public List<Member> members(Request request, TimeGrid time, Consumer<Fault> warnings) {
                return read(
                        request,
                        warnings,
                        (source, faults) -> files.members(source, request.dimension(), time, faults));
            }

            @Override
            public History history(Request request, Consumer<Fault> warnings) {
                return read(request, warnings, (source, faults) -> files.history(source, request.dimension(), faults));
            }

            @Override
            public Optional<StatedCurrency> currency() {
                return files.currency();
            }
        };
    }

    private static <T> T read(
            Request request, Consumer<Fault> warnings, BiFunction<SeriesSource, FaultCollector, T> reading) {
        FaultCollector faults = new FaultCollector();
        Optional<T> read =
                faults.attempt(() -> reading.apply(SeriesSource.of(request.keys(), request.studyZone()), faults));
        faults.warnings().forEach(warnings);
        faults.throwIfAny();
        return read.orElseThrow();
    }
}
