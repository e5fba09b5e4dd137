package io.headrace.sddp.work;

import io.headrace.api.fault.Breach;
import io.headrace.hydraulics.cuts.AffineCut;
import io.headrace.sddp.cuts.FeasibilityCut;
import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a branch makes of an incoming state.
 *
 * @param tangent its value near that state; or, with a limit, the margin by which it can meet its limits
 * @param limit the limit that it cannot meet from there, as a {@link FeasibilityCut} has it
 */
public record RealisationResult(AffineCut tangent, @Nullable Breach limit) implements Serializable {
    public Optional<FeasibilityCut> feasibilityCut() {
        return Optional.ofNullable(limit).map(missed -> new FeasibilityCut(tangent, missed));
    }
}
