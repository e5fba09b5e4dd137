package io.headrace.api.lp;

import io.headrace.api.provider.Provider;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;

/** A solver of linear and mixed-integer programs. A step names one with {@code solver}. */
@ConsumerType
public interface LpSolver extends Provider {
    /** What a solver can do beyond finding an LP's optimum. */
    enum Capability {
        INTEGERS,
        DUALS,
        WARM_STARTS
    }

    /** What its models can do. A step that needs more is refused before anything runs. */
    Set<Capability> capabilities();

    /** A new, empty model, which the caller closes. */
    LpModel newModel();
}
