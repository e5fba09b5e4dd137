package io.headrace.api.study;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import io.headrace.api.model.History;
import io.headrace.api.model.Member;
import io.headrace.api.model.TimeGrid;
import io.headrace.api.parameter.Dimension;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.ValueType;
import io.headrace.api.provider.Provider;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Reads the series that a study takes from files. Its {@link #parameters} are the keys that a study may give for such a
 * series, and they include {@link #FILE} and {@link #COLUMN}. The reader that is ranked highest serves every study.
 */
@ConsumerType
public interface SeriesReader extends Provider {
    Parameter<Path> FILE = Parameter.of(
                    "file", new ValueType.InputFile(), "A table, workbook or download with times and values.")
            .required();
    Parameter<String> COLUMN = Parameter.text("column", "The heading of the values, if the file has several.");

    /** Begins the reading of one study, so that a file which it names several times need be parsed only once. */
    Session open(ReadContext context);

    /**
     * One series as a study asks for it.
     *
     * @param keys the values of the reader's parameters
     * @param studyZone the zone of local times in a file that states none, or null if the study has no zone
     * @param dimension what the series measures, so that a file in another unit can be refused
     */
    record Request(Parameters keys, @Nullable ZoneId studyZone, Dimension dimension) {}

    /**
     * The currency that a file states.
     *
     * @param namedAt where the study names that file
     */
    record StatedCurrency(String code, Location namedAt) {}

    /** The files of one study. Each method throws an {@link InvalidInputException} for a file that cannot be used. Not thread-safe. */
    @ConsumerType
    interface Session {
        /** One series, without a gap in the horizon of a grid. */
        History covering(Request request, TimeGrid time, Consumer<Fault> warnings);

        /** The members of an ensemble, as means over the steps of a grid. */
        List<Member> members(Request request, TimeGrid time, Consumer<Fault> warnings);

        /** All of one series, gaps included. */
        History history(Request request, Consumer<Fault> warnings);

        /** The currency of the first prices read so far whose file states one. */
        default Optional<StatedCurrency> currency() {
            return Optional.empty();
        }
    }
}
