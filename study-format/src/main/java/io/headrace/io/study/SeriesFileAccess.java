package io.headrace.io.study;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.step.ProviderCatalog;
import io.headrace.api.study.ReadContext;
import io.headrace.api.study.SeriesReader;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The installed {@link SeriesReader}. It is looked up at the first series file, so a study with none does not start it. */
final class SeriesFileAccess {
    private final ReadContext context;
    private SeriesReader.@Nullable Session session;

    SeriesFileAccess(ReadContext context) {
        this.context = context;
    }

    /** The keys of a series that comes from a file. */
    static List<Parameter<?>> keys(ProviderCatalog providers) {
        return providers
                .preferred(SeriesReader.class)
                .map(SeriesReader::parameters)
                .orElse(List.of(SeriesReader.FILE, SeriesReader.COLUMN));
    }

    SeriesReader reader(Location namedAt) {
        return context.providers()
                .preferred(SeriesReader.class)
                .orElseThrow(() -> new InvalidInputException(
                        namedAt, "No installed bundle can read series files.", "Restore series-bundle.jar."));
    }

    SeriesReader.Session session(Location namedAt) {
        if (session == null) {
            session = reader(namedAt).open(context);
        }
        return session;
    }

    Optional<SeriesReader.StatedCurrency> currency() {
        return Optional.ofNullable(session).flatMap(SeriesReader.Session::currency);
    }
}
